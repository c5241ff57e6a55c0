package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.Result;
import org.sddip.Status;
import org.sddip.report.Numbers;
import org.sddip.report.internal.plot.LinePlot;

/** Decomposition against the extensive form, with the same rows, cores and limits. */
final class Races {
  private Races() {}

  static FigureTable scenarios(Bench bench) throws IOException {
    int[] outcomes = {2, 4, 8};
    double[] scenarios = IntStream.of(outcomes).mapToDouble(k -> k * k * k).toArray();
    double[][] seconds = new double[2][outcomes.length];
    FigureTable table =
        new FigureTable(
            "scenarios",
            "sddip: s to 0.25%",
            "extensive: s to 0.25%",
            "ratio",
            "with presolve: s, or gap left",
            "sddip: final gap",
            "extensive: final gap",
            "sddip: MB",
            "extensive: MB");
    for (int i = 0; i < outcomes.length; i++) {
      Path tree = Trees.variant(bench, "wide-64", 1, outcomes[i], 0.2);
      List<Measured> runs = bench.compare(List.of(tree), "0.25%", 300, "--methods=sddip,extensive");
      Measured ours = runs.get(0);
      Measured whole = runs.get(1);
      Result presolved = Presolved.solve(tree, 0.0025, bench.limit(300), bench.threads());
      seconds[0][i] = ours.secondsTo("0.25%");
      seconds[1][i] = whole.secondsTo("0.25%");
      table.row(
          (int) scenarios[i],
          ours.timeTo("0.25%"),
          whole.timeTo("0.25%"),
          ratio(whole, ours),
          presolved.status() == Status.OPTIMAL
              ? Numbers.format("%.2f", presolved.seconds())
              : Numbers.gap(presolved.bounds().gap()),
          ours.gap(),
          whole.gap(),
          ours.megabytes(),
          whole.megabytes());
    }
    new LinePlot(
            "Time to a proved gap of 0.25% (no point: not reached)",
            new LinePlot.Axis("scenarios", true),
            new LinePlot.Axis("seconds", true),
            List.of(
                new LinePlot.Line("sddip", scenarios, seconds[0]),
                new LinePlot.Line("extensive", scenarios, seconds[1])))
        .write(bench.result(".png"));
    return table
        .note(bench.limitNote(300))
        .note("\n\n![Time against scenarios](../benchmarks/results/scenarios.png)");
  }

  /** A baseline that never reached the gap would have needed at least the time that it had. */
  private static String ratio(Measured baseline, Measured ours) {
    return Double.isNaN(baseline.secondsTo("0.25%")) && baseline.text("status").equals("time-limit")
        ? Numbers.format("over %.1f", baseline.number("seconds") / ours.secondsTo("0.25%"))
        : Numbers.format("%.1f", baseline.secondsTo("0.25%") / ours.secondsTo("0.25%"));
  }
}
