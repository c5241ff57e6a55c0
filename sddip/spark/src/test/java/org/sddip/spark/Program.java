package org.sddip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** {@code bin/sddip solve --json}, running as a user would start it. */
final class Program implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  Program(Path folder, String instance, String... options) throws IOException {
    out = Files.createTempFile(folder, "out", ".json");
    err = Files.createTempFile(folder, "err", ".txt");
    List<String> words = new ArrayList<>();
    words.add(Cases.ROOT.resolve("bin/sddip").toString());
    words.addAll(List.of("solve", Cases.file(instance).toString(), "--method=sddip", "--json"));
    words.addAll(List.of(options));
    process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** Waits until the progress table shows some text. */
  void awaitProgress(String text) throws IOException {
    while (!errors().contains(text)) {
      pause();
    }
  }

  void awaitFile(Path file) throws IOException {
    while (!Files.exists(file)) {
      pause();
    }
  }

  private void pause() throws IOException {
    assertThat(process.isAlive()).as(errors()).isTrue();
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
  }

  /** Returns the executors that this program has started. */
  List<ProcessHandle> executors() {
    return process
        .descendants()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  /** Asks it to stop, which it treats like Ctrl-C. */
  void interrupt() {
    process.toHandle().destroy();
  }

  int status() throws InterruptedException {
    return process.waitFor();
  }

  String output() throws IOException {
    return Files.readString(out);
  }

  String errors() throws IOException {
    return Files.readString(err);
  }

  /** Returns the result, which must be all of standard output. */
  JsonNode result() throws IOException, InterruptedException {
    assertThat(status()).as(errors()).isZero();
    assertThat(output().strip()).startsWith("{").endsWith("}");
    assertThat(errors()).doesNotContain("\tat ");
    return new ObjectMapper().readTree(output());
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
