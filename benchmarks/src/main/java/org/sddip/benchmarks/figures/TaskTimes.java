package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A file written by {@code --spark-times}. */
record TaskTimes(List<Batch> batches) {
  /** One batch, with the time of each of its tasks. */
  record Batch(double start, double seconds, double overhead, boolean shipped, double[] tasks) {
    /** Returns its time on some cores, when each task goes to the first that is free. */
    double span(int cores) {
      Queue<Double> ends = new PriorityQueue<>();
      for (double task : tasks) {
        ends.add(task + (ends.size() < cores ? 0 : ends.remove()));
      }
      return Collections.max(ends);
    }
  }

  static TaskTimes read(Path file) throws IOException {
    return new TaskTimes(
        rows(file).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("batch"), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(TaskTimes::batch)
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
    return batches.stream().filter(Batch::shipped).mapToDouble(batch -> batch.span(1)).sum()
        / batches.stream().mapToDouble(batch -> batch.span(1)).sum();
  }

  /** Returns the time that the driver spent between batches, which more cores do not shorten. */
  double serial() {
    Batch last = batches.get(batches.size() - 1);
    return last.start
        + last.seconds
        - startUp()
        - batches.stream().mapToDouble(Batch::seconds).sum();
  }

  /**
   * Replays the solve: each batch on a cluster with the median overhead, or on the driver if
   * faster.
   */
  double replay(int clusterCores, int driverThreads) {
    double overhead = overhead();
    return serial()
        + batches.stream()
            .mapToDouble(
                batch -> Math.min(batch.span(driverThreads), overhead + batch.span(clusterCores)))
            .sum();
  }

  private static Batch batch(List<CSVRecord> rows) {
    CSVRecord first = rows.get(0);
    return new Batch(
        Double.parseDouble(first.get("start")),
        Double.parseDouble(first.get("batch_seconds")),
        Double.parseDouble(first.get("overhead_seconds")),
        rows.stream().noneMatch(row -> row.get("place").equals("threads")),
        rows.stream().mapToDouble(row -> Double.parseDouble(row.get("task_seconds"))).toArray());
  }
}
