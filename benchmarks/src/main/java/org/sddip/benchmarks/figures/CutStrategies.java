package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every cut family on problems where cuts matter, with the accelerators and without. */
final class CutStrategies {
  private static final double SECONDS = 30;
  private static final int STALL_ITERATIONS = 50;

  /** Each family follows Benders, as the default's does, so that all get the same LP cuts. */
  private static final List<String> FAMILIES =
      List.of(
          "benders",
          "benders,strengthened",
          "benders,integer",
          "benders,lagrangian",
          "benders,level",
          "benders,subgradient",
          "benders,pareto",
          "benders,normalized");

  private CutStrategies() {}

  static FigureTable underDefault(Bench bench) throws IOException {
    return measure(bench, "", "");
  }

  static FigureTable underClassic(Bench bench) throws IOException {
    return measure(
            bench,
            " --preset classic --set stop.stall-iterations=" + STALL_ITERATIONS,
            " --binary-expansion 1")
        .note("A run also ends after " + STALL_ITERATIONS + " iterations without progress.")
        .note("The last problem has integer states, and so `--binary-expansion 1`.");
  }

  private static FigureTable measure(Bench bench, String options, String forIntegerStates)
      throws IOException {
    Target integerStates =
        new Target(bench.outside("sof/examples/sldp_example_two_6.sof.json"), "0.01%");
    List<Target> targets =
        List.of(
            new Target(Bench.instance("paper.json"), "0.03%"),
            new Target(bench.outside("smps/sslp_5_25_100.sto"), "0.01%"),
            integerStates);
    FigureTable table =
        new FigureTable(
            Stream.concat(Stream.of("cuts"), targets.stream().map(Target::title))
                .toArray(String[]::new));
    for (String cuts : FAMILIES) {
      List<String> row = new ArrayList<>(List.of("`" + cuts + "`"));
      for (Target target : targets) {
        row.add(
            cell(
                bench.compare(
                    List.of(target.file()),
                    target.gap(),
                    SECONDS,
                    "--run=--cuts "
                        + cuts
                        + options
                        + (target.equals(integerStates) ? forIntegerStates : ""),
                    "--seeds=1,2,3")));
      }
      table.row(row.toArray());
    }
    return table.note(bench.limitNote(SECONDS));
  }

  /** Lists the seeds' results, the best first. */
  private static String cell(List<Measured> runs) {
    return runs.stream()
        .sorted(
            Comparator.comparing((Measured run) -> !run.isOptimal())
                .thenComparingDouble(run -> run.number(run.isOptimal() ? "seconds" : "gap")))
        .map(Measured::timeOrGap)
        .collect(Collectors.joining(", "));
  }
}
