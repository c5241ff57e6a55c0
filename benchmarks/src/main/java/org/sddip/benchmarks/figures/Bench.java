package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.io.Decimals;

/**
 * Runs the program for one section. Paths are relative to the checkout's top folder.
 *
 * @param scale multiplies every time limit
 * @param outsideFolder holds the files that others made
 * @param beside the launcher of another build to compare with
 */
record Bench(
    String section,
    double scale,
    int threads,
    Path outsideFolder,
    Path program,
    @Nullable Path beside) {
  static Path instance(String name) {
    return Path.of("instances", name);
  }

  /** Returns a file's name without its folder and endings. */
  static String stem(Object file) {
    return Path.of(file.toString()).getFileName().toString().replaceFirst("\\..*", "");
  }

  /** Returns a time limit, scaled. */
  double limit(double seconds) {
    return Math.rint(1000 * seconds * scale) / 1000;
  }

  /** Returns a sentence that states a time limit. */
  String limitNote(double seconds) {
    return "Each run is limited to " + Decimals.plain(limit(seconds)) + " s.";
  }

  Bench withThreads(int count) {
    return new Bench(section, scale, count, outsideFolder, program, beside);
  }

  /** Returns a bench that runs the other build. */
  Bench other() {
    if (beside == null) {
      throw new InputException("Name the other build's bin/sddip with --beside.");
    }
    return new Bench(section, scale, threads, outsideFolder, beside, null);
  }

  Path outside(String name) {
    Path file = outsideFolder.resolve(name);
    if (!Files.exists(file)) {
      throw new InputException(file + " is missing. docs/performance.md says where to get it.");
    }
    return file;
  }

  /** Returns a path for a working file, which is not kept. */
  Path scratch(String name) throws IOException {
    return Files.createDirectories(Path.of("benchmarks", "target", "figures", section))
        .resolve(name);
  }

  /** Returns a path for a file that is kept. */
  Path result(String suffix) throws IOException {
    return Files.createDirectories(Path.of("benchmarks", "results")).resolve(section + suffix);
  }

  /** Runs {@code sddip compare}, and returns its rows: by file, and then by strategy. */
  List<Measured> compare(List<Path> files, String gap, double seconds, Object... options)
      throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("compare"));
    arguments.addAll(files);
    arguments.addAll(List.of(options));
    arguments.addAll(
        List.of(
            "--gap=" + gap,
            "--time-limit=" + limit(seconds),
            "--threads=" + threads,
            "--out=" + scratch("runs")));
    return json(arguments.toArray()).path("runs").valueStream().map(Measured::new).toList();
  }

  /** Runs {@code sddip solve}, and returns its result in the form of a comparison's row. */
  Measured solve(List<Path> files, String gap, double seconds, Object... options)
      throws IOException {
    Stream<String> limits =
        Stream.of("--gap=" + gap, "--time-limit=" + limit(seconds), "--threads=" + threads);
    ObjectNode row =
        json(Stream.of(Stream.of("solve"), files.stream(), limits, Stream.of(options))
                .flatMap(words -> words)
                .toArray())
            .deepCopy();
    row.set("lower_bound", row.get("lowerBound"));
    row.set("upper_bound", row.get("upperBound"));
    return new Measured(
        row.put("instance", stem(files.get(files.size() - 1)))
            .put("peak_mb", row.path("peakBytes").asLong() >> 20));
  }

  /** Runs a command with {@code --json}, and returns what it printed. */
  JsonNode json(Object... arguments) throws IOException {
    return JsonField.parse(
            "the output", run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray()))
        .node();
  }

  /** Runs a command, and returns what it printed. */
  String run(Object... arguments) throws IOException {
    return finish(command(arguments).start());
  }

  ProcessBuilder command(Object... arguments) {
    List<String> words =
        Stream.concat(Stream.of(program), Stream.of(arguments)).map(Object::toString).toList();
    System.err.println("+ " + String.join(" ", words));
    return new ProcessBuilder(words).redirectError(Redirect.INHERIT);
  }

  static String finish(Process process) throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new IllegalStateException("The command ended with status " + status + ".");
    }
    return output;
  }
}
