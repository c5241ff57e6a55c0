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
    FigureTable table =
        new FigureTable(
            "instance",
            "gap",
            "iterations",
            "s on 1 thread",
            "s on " + bench.threads(),
            "speed-up",
            "same bounds");
    addThreads(table, bench, "wide-512.json", "0.01%");
    addThreads(table, bench, "fleets/u50-24x5.json", "0.25%");
    return table
        .note("Each time is the median of " + REPEATS + " runs, made in turn.")
        .note(bench.limitNote(240));
  }

  private static void addThreads(FigureTable table, Bench bench, String name, String gap)
      throws IOException {
    List<Path> tree = List.of(Bench.instance(name));
    List<Measured> alone = new ArrayList<>();
    List<Measured> together = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      alone.add(bench.withThreads(1).compare(tree, gap, 240, "--method=sddip").get(0));
      together.add(bench.compare(tree, gap, 240, "--method=sddip").get(0));
    }
    Measured one = median(alone);
    Measured many = median(together);
    table.row(
        one.text("instance"),
        gap,
        one.text("iterations"),
        one.time(),
        many.time(),
        Numbers.format("%.2f", one.number("seconds") / many.number("seconds")),
        one.bounds().equals(many.bounds()) ? "yes" : "NO");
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
}
