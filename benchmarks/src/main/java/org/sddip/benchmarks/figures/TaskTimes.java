package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A file written by {@code --spark-times}, with its batches in the order in which they began. */
record TaskTimes(List<Batch> batches) {
  /**
   * One batch of one side of the loop, with the time that each copy's tasks took, longest first.
   */
  record Batch(
      String side,
      double start,
      double seconds,
      double overhead,
      boolean shipped,
      double[] copies) {
    double work() {
      return Arrays.stream(copies).sum();
    }
  }

  static TaskTimes read(Path file) throws IOException {
    return new TaskTimes(
        rows(file).stream()
            .collect(Collectors.groupingBy(row -> row.get("batch")))
            .values()
            .stream()
            .map(TaskTimes::batch)
            .sorted(Comparator.comparingDouble(Batch::start))
            .toList());
  }

  static List<CSVRecord> rows(Path file) throws IOException {
    try (CSVParser rows =
        CSVParser.parse(
            file, StandardCharsets.UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.getRecords();
    }
  }

  /** Returns when the first batch began, by which time the executors had the problem. */
  double startUp() {
    return batches.get(0).start;
  }

  /** Returns the median overhead of the batches that went to the executors. */
  double overhead() {
    double[] sorted =
        batches.stream().filter(Batch::shipped).mapToDouble(Batch::overhead).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  /** Returns the executors' share of the tasks' time. */
  double shippedShare() {
    return batches.stream().filter(Batch::shipped).mapToDouble(Batch::work).sum()
        / batches.stream().mapToDouble(Batch::work).sum();
  }

  /** Replays the solve on one core, with no overhead. */
  double alone() {
    return replay(1, 1, 0);
  }

  /** Replays it on a cluster, where a batch pays the median overhead or stays on the driver. */
  double onCluster(int cores, int driverThreads) {
    return replay(cores, driverThreads, overhead());
  }

  /** The sides keep their turns on the driver, and their batches share the cores. */
  private double replay(int cores, int driverThreads, double overhead) {
    Queue<Double> cluster = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
    Queue<Double> threads = new PriorityQueue<>(Collections.nCopies(driverThreads, 0.0));
    Map<String, Double> measuredEnds = new HashMap<>();
    Map<String, Double> ends = new HashMap<>();
    double measured = startUp();
    double driver = 0;
    for (Batch batch : batches) {
      double ready = measured;
      for (Map.Entry<String, Double> end : measuredEnds.entrySet()) {
        // A batch of the other side that has just ended may be what the turn waited for.
        boolean recent = end.getValue() > measured && end.getValue() <= batch.start;
        if (recent || end.getKey().equals(batch.side)) {
          ready = Math.max(ready, end.getValue());
          driver = Math.max(driver, ends.getOrDefault(end.getKey(), 0.0));
        }
      }
      driver += Math.max(0, batch.start - ready);
      measured = batch.start;
      measuredEnds.put(batch.side, batch.start + batch.seconds);
      boolean kept =
          overhead > 0
              && batch.work() / driverThreads < batch.copies[0] + overhead
              && batch.copies[0] < overhead;
      ends.put(
          batch.side,
          kept ? place(batch, threads, driver) : place(batch, cluster, driver) + overhead);
    }
    return Collections.max(ends.values());
  }

  /** Gives each copy's tasks to the first core that is free, and returns when the last ends. */
  private static double place(Batch batch, Queue<Double> cores, double start) {
    double last = start;
    for (double seconds : batch.copies) {
      double end = Math.max(start, cores.remove()) + seconds;
      cores.add(end);
      last = Math.max(last, end);
    }
    return last;
  }

  private static Batch batch(List<CSVRecord> rows) {
    CSVRecord first = rows.get(0);
    Map<List<String>, Double> byCopy = new HashMap<>();
    rows.forEach(
        row ->
            byCopy.merge(
                List.of(row.get("node"), row.get("lane")),
                Double.valueOf(row.get("task_seconds")),
                Double::sum));
    return new Batch(
        first.get("side"),
        Double.parseDouble(first.get("start")),
        Double.parseDouble(first.get("batch_seconds")),
        Double.parseDouble(first.get("overhead_seconds")),
        rows.stream().noneMatch(row -> row.get("place").equals("threads")),
        byCopy.values().stream()
            .sorted(Comparator.reverseOrder())
            .mapToDouble(Double::doubleValue)
            .toArray());
  }
}
