package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.sddip.cli.internal.PeakMemory;
import org.sddip.internal.io.JsonField;
import org.sddip.report.Numbers;

/** Watches for a leak. The heap is fixed and touched at the start, so all growth is native. */
final class LongRun {
  private static final int HEAP_MEGABYTES = 1024;
  private static final int SAMPLES = 6;
  private static final double SECONDS = 1800;

  // The shipped tree closes within minutes, so the run needs a harder one.
  private static final int OUTCOMES = 5;
  private static final double SPREAD = 0.25;

  private LongRun() {}

  static FigureTable memory(Bench bench) throws IOException {
    Path trace = bench.scratch("cuts.csv");
    ProcessBuilder command =
        bench.command(
            "solve",
            Trees.variant(bench, "hourly", 1, OUTCOMES, SPREAD),
            "--method=sddip",
            "--gap=0",
            "--time-limit=" + bench.limit(SECONDS),
            "--threads=" + bench.threads(),
            "--trace=" + trace,
            "--json");
    command
        .environment()
        .put(
            "SDDIP_JAVA_OPTS", "-XX:+AlwaysPreTouch -Xms%1$dm -Xmx%1$dm".formatted(HEAP_MEGABYTES));
    Process process = command.start();
    // The last sample is taken just before the end.
    Map<Double, Long> peaks = sample(process, 0.98 * bench.limit(SECONDS) / SAMPLES);
    JsonNode result = JsonField.parse("the result", Bench.finish(process)).node();
    List<Double> made = cutTimes(trace);
    FigureTable table = new FigureTable("seconds", "cuts made", "peak MB outside the heap");
    peaks.forEach(
        (seconds, bytes) ->
            table.row(
                Numbers.format("%.0f", seconds),
                made.stream().filter(time -> time <= seconds).count(),
                (bytes >> 20) - HEAP_MEGABYTES));
    return table.note(
        "The run ended as `%s` after %s s."
            .formatted(
                result.path("status").asText(),
                Numbers.seconds(result.path("seconds").asDouble())));
  }

  private static Map<Double, Long> sample(Process process, double interval) {
    Map<Double, Long> peaks = new TreeMap<>();
    for (int k = 1; k <= SAMPLES; k++) {
      process
          .onExit()
          .completeOnTimeout(process, (long) (1000 * interval), TimeUnit.MILLISECONDS)
          .join();
      long peak = PeakMemory.of(process.toHandle());
      if (peak != PeakMemory.UNKNOWN) {
        peaks.put(k * interval, peak);
      }
    }
    return peaks;
  }

  private static List<Double> cutTimes(Path trace) throws IOException {
    try (CSVParser rows =
        CSVParser.parse(
            trace, StandardCharsets.UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.stream().map(row -> Double.valueOf(row.get("seconds"))).toList();
    }
  }
}
