package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sddip.report.Numbers;

/** How the work of decomposition grows with the problem, and shrinks with the threads. */
final class Growth {
  private static final int ITERATIONS = 10;
  private static final int REPEATS = 3;

  private Growth() {}

  static FigureTable threads(Bench bench) throws IOException {
    List<Path> tree = List.of(Bench.instance("wide-512.json"));
    List<Measured> alone = new ArrayList<>();
    List<Measured> together = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      alone.add(bench.withThreads(1).compare(tree, "0.05%", 240, "--method=sddip").get(0));
      together.add(bench.compare(tree, "0.05%", 240, "--method=sddip").get(0));
    }
    Measured one = median(alone);
    Measured many = median(together);
    FigureTable table =
        new FigureTable(
            "threads",
            "iterations",
            "final gap",
            "seconds",
            "speed-up",
            "working time inside HiGHS");
    addRow(table, 1, one, one);
    addRow(table, bench.threads(), many, one);
    return table
        .note("Each row is the median of " + REPEATS + " runs, made in turn.")
        .note(bench.limitNote(240));
  }

  private static Measured median(List<Measured> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(run -> run.number("seconds")))
        .toList()
        .get(runs.size() / 2);
  }

  static FigureTable size(Bench bench) throws IOException {
    FigureTable table =
        new FigureTable(
            "stages",
            "outcomes",
            "iterations",
            "s for an iteration",
            "against the first row",
            "peak MB");
    double base = Double.NaN;
    for (int[] size : new int[][] {{1, 3}, {10, 3}, {1, 30}}) {
      Path tree = Trees.variant(bench, "hourly", size[0], size[1], 0.1);
      Measured run =
          bench
              .compare(List.of(tree), "0", 300, "--method=sddip", "--iterations=" + ITERATIONS)
              .get(0);
      double each = run.number("seconds") / run.number("iterations");
      base = Double.isNaN(base) ? each : base;
      table.row(
          24 * size[0],
          size[1],
          run.text("iterations"),
          Numbers.format("%.2f", each),
          Numbers.format("%.1f", each / base),
          run.megabytes());
    }
    return table.note(bench.limitNote(300));
  }

  private static void addRow(FigureTable table, int threads, Measured run, Measured one) {
    double inside =
        (run.number("lp_seconds") + run.number("mip_seconds")) / run.number("busy_seconds");
    table.row(
        threads,
        run.text("iterations"),
        run.gap(),
        run.time(),
        Numbers.format("%.2f", one.number("seconds") / run.number("seconds")),
        Numbers.format("%.0f%%", 100 * inside));
  }
}
