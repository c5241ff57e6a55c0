package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.report.Numbers;

/** Every strategy on unit commitment and on others' problems, from one {@code compare}. */
final class CutStrategies {
  private static final double SECONDS = 10;

  /** Each family follows Benders, as the default does, so that all get the same relaxed passes. */
  private static final List<String> RUNS =
      List.of(
          "default --method sddip",
          "benders",
          "benders,strengthened",
          "benders,integer",
          "benders,level",
          "benders,subgradient",
          "benders,pareto",
          "benders,normalized",
          "lagrangian",
          "single-cut --single-cut",
          "cycle --cut-cycle benders,strengthened,lagrangian",
          "binary-expansion --binary-expansion 1",
          "extensive");

  private CutStrategies() {}

  static FigureTable measure(Bench bench) throws IOException {
    List<Path> files =
        List.of(
            Bench.instance("paper.json"),
            Bench.instance("hourly.json"),
            bench.outside("sof/sldp_example_two_3.sof.json"),
            bench.outside("sof/generation_expansion.sof.json"),
            bench.outside("sof/user_0001.sof.json.gz"));
    Object[] options = RUNS.stream().map(run -> "--run=" + run).toArray();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Measured run : bench.compare(files, "0.1%", SECONDS, options)) {
      rows.computeIfAbsent(
              run.text("strategy"), label -> new ArrayList<>(List.of("`" + label + "`")))
          .add(cell(run));
    }
    Stream<String> names =
        files.stream().map(file -> file.getFileName().toString().replaceFirst("\\..*", ""));
    FigureTable table =
        new FigureTable(Stream.concat(Stream.of("strategy"), names).toArray(String[]::new));
    rows.values().forEach(cells -> table.row(cells.toArray()));
    return table
        .note("A cell is the time to a proved gap of 0.1%, or else the gap that was left.")
        .note(bench.limitNote(SECONDS))
        .note(
            "The command is `sddip compare FILE... --gap 0.1%"
                + RUNS.stream().map(run -> " --run '" + run + "'").collect(Collectors.joining())
                + "`.");
  }

  private static String cell(Measured run) {
    return Double.isNaN(run.secondsTo("0.1%"))
        ? run.gap()
        : Numbers.format("**%.1f s**", run.secondsTo("0.1%"));
  }
}
