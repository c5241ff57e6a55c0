package org.sddip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OversizedInputTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"load": [    | 1000.5, | load has more than the limit of 10,000 entries
          {"other": [   | 0,      | other has more than the limit of 10,000,000 entries
          {"name": "    | long    | is too large to read in
          """)
  void refuses200MegabytesUnderASmallHeap(String start, String repeated, String words)
      throws IOException, InterruptedException {
    Path file = folder.resolve("huge.json");
    byte[] block = repeated.repeat(1_000_000 / repeated.length()).getBytes(UTF_8);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(start.getBytes(UTF_8));
      for (int megabytes = 0; megabytes < 200; megabytes++) {
        out.write(block);
      }
      out.write((start.endsWith("[") ? "0]}" : "\"}").getBytes(UTF_8));
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java, "-Xmx256m", "-cp", classes, Main.class.getName(), "solve", file.toString())
            .redirectErrorStream(true)
            .start();
    String message = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(message).contains("huge.json", words);
    assertThat(process.waitFor()).isEqualTo(2);
  }

  /** Each file breaks off within its list, so only a refusal on the way can name the list. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve   | UTF-8    | {"generators": [                      | generators has         | 10,000
          vms     | UTF-16   | {"stages": [{}, {"outcomes": [        | stages[1].outcomes has | 100,000
          convert | UTF-16LE | {"demand": [                          | demand has             | 10,000
          solve   | latin1   | {"name": "é", "reserves": [           | reserves has           | 10,000
          solve   | UTF-8    | {"generators": [{"cost": {"points": [ | cost.points has        | 1,001
          """)
  void namesTheListInAnyEncoding(
      String command, String charset, String start, String list, String limit) throws IOException {
    Path file = folder.resolve("long.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write((start + "{},".repeat(100_005)).getBytes(Charset.forName(charset)));
    }
    Cli.run(command, file).refused(list + " more than the limit of " + limit);
  }
}
