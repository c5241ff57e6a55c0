package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.sddip.report.Numbers;

/** Executor processes against threads, and what their task times promise for larger clusters. */
final class OnSpark {
  private static final double SECONDS = 600;
  private static final String TREE = "u50-4x100";
  private static final String HISTORY = "history.csv";
  private static final double EARLY_GAP = 1e-3;

  private OnSpark() {}

  static FigureTable againstThreads(Bench bench) throws IOException {
    Path file = Bench.instance("fleets/u50-24x5.json");
    Measured threads = bench.solve(List.of(file), "0.4%", SECONDS, "--method=sddip");
    Measured spark = onExecutors(bench, file, "0.4%");
    TaskTimes times = TaskTimes.read(bench.scratch(Bench.stem(file) + ".csv"));
    double seconds = spark.number("seconds") - times.startUp();
    return new FigureTable(
            "instance",
            "gap",
            "s on threads",
            "s on executors",
            "ratio",
            "Spark's start-up, s",
            "work on executors")
        .row(
            Bench.stem(file),
            "0.4%",
            threads.timeOrGap(),
            spark.isOptimal() ? Numbers.seconds(seconds) + " s" : spark.gap(),
            Numbers.format("%.2f", seconds / threads.number("seconds")),
            Numbers.seconds(times.startUp()),
            Numbers.format("%.0f%%", 100 * times.shippedShare()))
        .note("The time on executors leaves out the start-up.")
        .note(bench.limitNote(SECONDS));
  }

  static FigureTable projection(Bench bench) throws IOException {
    Measured run = onExecutors(bench, tree(bench), "0");
    TaskTimes all = TaskTimes.read(bench.scratch(TREE + ".csv"));
    FigureTable table =
        new FigureTable("gap", "s on one core", "executor cores", "projected s", "speed-up");
    double early = History.secondsUntil(bench.scratch(HISTORY), "gap", gap -> gap <= EARLY_GAP);
    project(table, Numbers.gap(EARLY_GAP), all.until(early), bench.threads());
    project(table, run.gap(), all, bench.threads());
    return table
        .note(Numbers.format("A batch has an overhead of %.0f ms.", 1000 * all.overhead()))
        .note(bench.limitNote(SECONDS));
  }

  private static void project(FigureTable table, String gap, TaskTimes times, int driverThreads) {
    for (int cores : List.of(8, 32, 128)) {
      double seconds = times.onCluster(cores, driverThreads);
      table.row(
          gap,
          Numbers.seconds(times.alone()),
          cores,
          Numbers.seconds(seconds),
          Numbers.format("%.1f", times.alone() / seconds));
    }
  }

  /** Writes 50 units in four stages of six hours, with 100 outcomes in each after the first. */
  private static Path tree(Bench bench) throws IOException {
    Path file = bench.scratch(TREE + ".json");
    bench.run(
        "generate",
        "--fleet=" + Bench.instance("fleets/u50-24x5.json"),
        "--stages=4",
        "--periods-per-stage=6",
        "--outcomes=100",
        "--spread=0.05",
        "--shedding-cost=1000",
        "--lambda=0.3",
        "--output=" + file);
    return file;
  }

  private static Measured onExecutors(Bench bench, Path file, String gap) throws IOException {
    return bench.solve(
        List.of(file),
        gap,
        SECONDS,
        "--method=sddip",
        "--spark=local-cluster[" + bench.threads() + ",1,8000]",
        "--history=" + bench.scratch(HISTORY),
        "--spark-times=" + bench.scratch(Bench.stem(file) + ".csv"));
  }
}
