package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.report.Numbers;

/** Executor processes against threads, and what their task times promise for larger clusters. */
final class OnSpark {
  private static final double SECONDS = 180;
  private static final int OUTCOMES = 32;
  private static final String TIMES = "times.csv";

  private OnSpark() {}

  /** Sends every batch to the executors, so that the overhead is that of all of them. */
  static FigureTable overhead(Bench bench) throws IOException {
    String name = "wide-512.json";
    Measured result =
        new Measured(
            solve(
                bench,
                Bench.instance(name),
                "--gap=0.25%",
                master(bench),
                "--spark-conf=spark.sddip.ship=all",
                "--spark-times=" + bench.scratch(TIMES)));
    TaskTimes times = TaskTimes.read(bench.scratch(TIMES));
    Bounds reference = Objects.requireNonNull(References.largeTrees().get(name));
    double lower = result.number("lowerBound");
    double upper = result.number("upperBound");
    return new FigureTable(
            "gap",
            "bounds",
            "overlaps the reference",
            "start-up s",
            "solve s",
            "batches",
            "overhead, median ms",
            "90th percentile ms")
        .row(
            result.gap(),
            "[" + Numbers.lower(lower) + "; " + Numbers.upper(upper) + "]",
            lower <= reference.upper() && upper >= reference.lower() ? "yes" : "NO",
            Numbers.seconds(times.startUp()),
            Numbers.seconds(result.number("seconds") - times.startUp()),
            times.batches().size(),
            Numbers.format("%.0f", 1000 * times.overhead(0.5)),
            Numbers.format("%.0f", 1000 * times.overhead(0.9)));
  }

  static FigureTable againstThreads(Bench bench) throws IOException {
    Path file = Trees.variant(bench, "wide-512", 1, OUTCOMES, 0.3);
    Path threadsHistory = bench.scratch("threads.csv");
    Path sparkHistory = bench.scratch("spark.csv");
    JsonNode threads = solve(bench, file, "--gap=0", "--history=" + threadsHistory);
    JsonNode spark =
        solve(
            bench,
            file,
            "--gap=0",
            master(bench),
            "--history=" + sparkHistory,
            "--spark-times=" + bench.scratch(TIMES));
    double startUp = TaskTimes.read(bench.scratch(TIMES)).startUp();
    double gap = Math.max(threads.path("gap").asDouble(), spark.path("gap").asDouble());
    double[] seconds = {secondsTo(threadsHistory, gap), secondsTo(sparkHistory, gap) - startUp};
    double[] pace = {pace(threads, 0), pace(spark, startUp)};
    return new FigureTable(
            "run on", "final gap", "s to " + Numbers.percent(gap), "s for 10,000 subproblem solves")
        .row(row(bench.threads() + " threads", threads, seconds[0], pace[0]))
        .row(row(bench.threads() + " executors", spark, seconds[1], pace[1]))
        .row(
            "ratio",
            "",
            Numbers.format("%.2f", seconds[1] / seconds[0]),
            Numbers.format("%.2f", pace[1] / pace[0]))
        .note(bench.limitNote(SECONDS))
        .note("Spark's start-up of " + Numbers.seconds(startUp) + " s is left out.")
        .note(
            spark
                .path("notes")
                .valueStream()
                .map(JsonNode::asText)
                .collect(Collectors.joining(" ")));
  }

  /** Measures nothing: it replays the task times that {@link #againstThreads} left. */
  static FigureTable projection(Bench bench) throws IOException {
    Path file = bench.scratch(TIMES).resolveSibling("../spark-threads/" + TIMES).normalize();
    if (!Files.exists(file)) {
      throw new InputException(file + " is missing. Run the section spark-threads first.");
    }
    TaskTimes times = TaskTimes.read(file);
    double overhead = times.overhead(0.5);
    double alone = times.replay(1, overhead, 1);
    FigureTable table =
        new FigureTable("executor cores", "projected s", "projected speed-up over one core");
    for (int cores : new int[] {8, 32, 128}) {
      double seconds = times.replay(cores, overhead, bench.threads());
      table.row(cores, Numbers.seconds(seconds), Numbers.format("%.1f", alone / seconds));
    }
    return table.note(
        "A projection from %d batches of %d tasks, with %s ms of overhead for a batch and %s s between batches."
            .formatted(
                times.batches().size(),
                times.batches().stream().mapToInt(batch -> batch.tasks().length).sum(),
                Numbers.format("%.0f", 1000 * overhead),
                Numbers.seconds(times.serial())));
  }

  private static Object[] row(String name, JsonNode result, double seconds, double pace) {
    return new Object[] {
      name, new Measured(result).gap(), Numbers.seconds(seconds), Numbers.format("%.2f", pace)
    };
  }

  private static double pace(JsonNode result, double startUp) {
    JsonNode work = result.path("statistics");
    double solves = work.path("lpSolves").asDouble() + work.path("mipSolves").asDouble();
    return 1e4 * (result.path("seconds").asDouble() - startUp) / solves;
  }

  private static double secondsTo(Path history, double gap) throws IOException {
    return History.secondsUntil(history, "gap", own -> own <= gap * (1 + 1e-9));
  }

  private static String master(Bench bench) {
    return "--spark=local-cluster[" + bench.threads() + ",1,2048]";
  }

  private static JsonNode solve(Bench bench, Path file, String... options) throws IOException {
    List<Object> words = new ArrayList<>(List.of("solve", file, "--method=sddip"));
    words.add("--time-limit=" + bench.limit(SECONDS));
    words.add("--threads=" + bench.threads());
    words.addAll(List.of(options));
    return bench.json(words.toArray());
  }
}
