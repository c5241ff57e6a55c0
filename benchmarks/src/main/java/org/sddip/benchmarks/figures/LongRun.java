package org.sddip.benchmarks.figures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.sddip.cli.internal.PeakMemory;
import org.sddip.input.internal.JsonField;
import org.sddip.report.Numbers;

/** Watches for a leak. The heap is fixed and touched at the start, so the rest is native. */
final class LongRun {
  private static final int HEAP_MEGABYTES = 2048;
  private static final int SAMPLES = 6;
  private static final int READINGS = 99;
  private static final double SECONDS = 600;

  // The shipped tree closes within minutes, so the run needs a harder one.
  private static final int OUTCOMES = 5;
  private static final double SPREAD = 0.25;

  private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

  private record Sample(double seconds, long medianBytes, long peakBytes, long liveBytes) {}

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
    // By default a full collection leaves up to a twentieth of the heap in dead objects.
    String java = "-XX:MarkSweepDeadRatio=0 -XX:+AlwaysPreTouch -Xms%1$dm -Xmx%1$dm";
    command.environment().put("SDDIP_JAVA_OPTS", java.formatted(HEAP_MEGABYTES));
    Process process = command.start();
    // The last sample is taken just before the end.
    List<Sample> samples = sample(process, 0.98 * bench.limit(SECONDS) / SAMPLES);
    JsonNode result = JsonField.parse("the result", Bench.finish(process)).node();
    List<Double> made = cutTimes(trace);
    FigureTable table =
        new FigureTable(
            "seconds",
            "cuts made",
            "MB outside the heap: median",
            "peak so far",
            "MB live in the heap");
    for (Sample sample : samples) {
      table.row(
          Numbers.format("%.0f", sample.seconds()),
          made.stream().filter(time -> time <= sample.seconds()).count(),
          outsideHeap(sample.medianBytes()),
          outsideHeap(sample.peakBytes()),
          sample.liveBytes() >> 20);
    }
    double growth =
        (double) samples.get(samples.size() - 1).liveBytes()
                / samples.get(SAMPLES / 2 - 1).liveBytes()
            - 1;
    table.note(
        Numbers.format("The live heap changes by %+.1f%% in the second half.", 100 * growth));
    return table.note(
        "The run ended as `%s` after %s s."
            .formatted(
                result.path("status").asText(),
                Numbers.seconds(result.path("seconds").asDouble())));
  }

  private static List<Sample> sample(Process process, double interval) throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (int k = 1; k <= SAMPLES; k++) {
      long[] held = new long[READINGS];
      for (int reading = 0; reading < READINGS; reading++) {
        process
            .onExit()
            .completeOnTimeout(process, (long) (1000 * interval / READINGS), TimeUnit.MILLISECONDS)
            .join();
        held[reading] = PeakMemory.held(process.toHandle());
      }
      Arrays.sort(held);
      long peak = PeakMemory.of(process.toHandle());
      OptionalLong live = process.isAlive() ? liveBytes(process) : OptionalLong.empty();
      if (peak != PeakMemory.UNKNOWN && live.isPresent()) {
        samples.add(new Sample(k * interval, held[READINGS / 2], peak, live.getAsLong()));
      }
    }
    return samples;
  }

  /** Returns what a full collection leaves in the heap, or nothing if the solve has ended. */
  private static OptionalLong liveBytes(Process solve) throws IOException {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Process histogram =
        new ProcessBuilder(jcmd.toString(), Long.toString(solve.pid()), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    Matcher total =
        HISTOGRAM_TOTAL.matcher(
            new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    return total.find() ? OptionalLong.of(Long.parseLong(total.group(1))) : OptionalLong.empty();
  }

  private static long outsideHeap(long bytes) {
    return (bytes >> 20) - HEAP_MEGABYTES;
  }

  private static List<Double> cutTimes(Path trace) throws IOException {
    try (CSVParser rows =
        CSVParser.parse(
            trace, StandardCharsets.UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.stream().map(row -> Double.valueOf(row.get("seconds"))).toList();
    }
  }
}
