package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.sddip.InputException;
import org.sddip.report.Numbers;

/** Executor processes against threads, and what their task times promise for larger clusters. */
final class OnSpark {
  private static final double SECONDS = 900;
  private static final String TREE = "u50-4x100";
  private static final String TREE_GAP = "0.1%";
  private static final int MOST_CORES = 128;

  private OnSpark() {}

  static FigureTable againstThreads(Bench bench) throws IOException {
    FigureTable table =
        new FigureTable(
            "instance",
            "gap",
            "s on threads",
            "s on executors",
            "ratio",
            "Spark's start-up, s",
            "work on executors",
            "overhead of a batch, ms");
    for (Map.Entry<Path, String> asked :
        List.of(
            Map.entry(bench.outside("fleets/ca-8x3.json.gz"), "0.5%"),
            Map.entry(tree(bench), TREE_GAP))) {
      String name = Bench.stem(asked.getKey());
      Measured threads =
          bench.solve(
              List.of(asked.getKey()),
              asked.getValue(),
              SECONDS,
              "--method=sddip",
              "--history=" + bench.scratch(name + "-threads.csv"));
      Measured spark = onExecutors(bench, asked.getKey(), asked.getValue(), 0);
      TaskTimes times = TaskTimes.read(bench.scratch(name + ".csv"));
      double seconds = spark.number("seconds") - times.startUp();
      table.row(
          name,
          asked.getValue(),
          threads.timeOrGap(),
          spark.isOptimal() ? Numbers.seconds(seconds) + " s" : spark.gap(),
          Numbers.format("%.2f", seconds / threads.number("seconds")),
          Numbers.seconds(times.startUp()),
          Numbers.format("%.0f%%", 100 * times.shippedShare()),
          Numbers.format("%.0f", 1000 * times.overhead()));
    }
    return table
        .note("The time on executors leaves out the start-up.")
        .note(bench.limitNote(SECONDS));
  }

  /**
   * Takes the steps that the largest cluster would. The other times are those that {@link
   * #againstThreads} left.
   */
  static FigureTable projection(Bench bench) throws IOException {
    Path earlier = bench.scratch("").resolveSibling("spark-threads");
    if (!Files.exists(earlier.resolve(TREE + ".csv"))) {
      throw new InputException(earlier + " lacks its times. Run the section spark-threads first.");
    }
    onExecutors(bench, tree(bench), TREE_GAP, 2 * MOST_CORES);
    FigureTable table =
        new FigureTable(
            "instance",
            "steps as for",
            "executor cores",
            "projected s",
            "against the same steps on one core",
            "against the measured threads");
    for (Path file :
        List.of(
            earlier.resolve("ca-8x3.csv"),
            earlier.resolve(TREE + ".csv"),
            bench.scratch(TREE + ".csv"))) {
      TaskTimes times = TaskTimes.read(file);
      List<CSVRecord> threads = TaskTimes.rows(earlier.resolve(Bench.stem(file) + "-threads.csv"));
      double measured = Double.parseDouble(threads.get(threads.size() - 1).get("seconds"));
      boolean wide = !file.startsWith(earlier);
      for (int cores : wide ? List.of(MOST_CORES) : List.of(8, MOST_CORES)) {
        double seconds = times.replay(cores, bench.threads());
        table.row(
            Bench.stem(file),
            (wide ? MOST_CORES : bench.threads()) + " cores",
            cores,
            Numbers.seconds(seconds),
            Numbers.format("%.1f", times.replay(1, 1) / seconds),
            Numbers.format("%.1f", measured / seconds));
      }
    }
    return table;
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

  private static Measured onExecutors(Bench bench, Path file, String gap, int lanes)
      throws IOException {
    return bench.solve(
        List.of(file),
        gap,
        SECONDS,
        "--method=sddip",
        "--spark=local-cluster[" + bench.threads() + ",1,8000]",
        "--spark-conf=spark.sddip.lanes=" + lanes,
        "--spark-times=" + bench.scratch(Bench.stem(file) + ".csv"));
  }
}
