package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sddip.report.Numbers;

/** Executor processes against threads, and what their task times promise for larger clusters. */
final class OnSpark {
  private static final double SECONDS = 900;
  private static final String TREE = "u50-4x100";
  private static final String TREE_GAP = "0.1%";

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
    Measured run = onExecutors(bench, tree(bench), TREE_GAP);
    TaskTimes times = TaskTimes.read(bench.scratch(TREE + ".csv"));
    FigureTable table = new FigureTable("executor cores", "projected s", "against one core");
    for (int cores : List.of(8, 32, 128)) {
      double seconds = times.onCluster(cores, bench.threads());
      table.row(cores, Numbers.seconds(seconds), Numbers.format("%.1f", times.alone() / seconds));
    }
    return table
        .note(
            String.format(
                Locale.ROOT,
                "The run reached %s in %s s, with %.0f s of work in all and an overhead of %.0f ms a batch.",
                run.gap(),
                run.time(),
                times.alone(),
                1000 * times.overhead()))
        .note(bench.limitNote(SECONDS));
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
        "--spark-times=" + bench.scratch(Bench.stem(file) + ".csv"));
  }
}
