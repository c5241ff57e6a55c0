package org.sddip.spark.internal.driver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.DoubleStream;

/** Predicts from measured times whether a batch is worth sending to the executors. */
final class Forecast {
  /** A batch this many times as long as the overhead hides it. */
  private static final double HIDDEN = 8;

  private static final double WEIGHT_OF_LATEST = 0.3;
  private static final double FIRST_OVERHEAD = 0.02;

  /** A slow spell must not stop all shipping, after which nothing would be measured again. */
  private static final double MOST_OVERHEAD = 0.1;

  private static final int ANY_STAGE = -1;

  private record Kind(String type, int stage) {}

  private final Map<Kind, Double> secondsPerTask = new HashMap<>();
  private final double[] overheads =
      DoubleStream.generate(() -> FIRST_OVERHEAD).limit(15).toArray();
  private int nextOverhead;

  /** The further overhead that the work shipped so far would hide. */
  private double spareOverhead;

  /** Returns the time expected of one task; NaN if none of its component has run. */
  double seconds(String type, int stage) {
    return secondsPerTask.getOrDefault(
        new Kind(type, stage), secondsPerTask.getOrDefault(new Kind(type, ANY_STAGE), Double.NaN));
  }

  /** Takes in the mean time of the tasks of one type and stage in a batch. */
  void learn(String type, int stage, double seconds) {
    for (Kind kind : List.of(new Kind(type, stage), new Kind(type, ANY_STAGE))) {
      secondsPerTask.merge(kind, seconds, (old, now) -> old + WEIGHT_OF_LATEST * (now - old));
    }
  }

  /** Takes in a shipped batch's overhead, and the working time beside it. */
  void learnOverhead(double seconds, double working) {
    spareOverhead += working / HIDDEN - seconds;
    overheads[nextOverhead] = seconds;
    nextOverhead = (nextOverhead + 1) % overheads.length;
  }

  /**
   * Returns whether bundles of these lengths would hide the overhead, or repay it. The first keeps
   * the work off the driver even where the cluster is no faster. Earlier batches may hide it too,
   * so that a long solve's copies meet all their tasks, as they do on threads.
   *
   * @param driverIsCold whether its copies have had little work, which makes them much slower
   */
  boolean isWorthShipping(
      double[] seconds, int clusterCores, int driverThreads, boolean driverIsCold) {
    double median = Arrays.stream(overheads).sorted().toArray()[overheads.length / 2];
    double overhead = Math.min(MOST_OVERHEAD, median);
    double there = span(seconds, clusterCores);
    return there >= (driverIsCold ? 1 : HIDDEN) * overhead
        || (driverIsCold && spareOverhead >= overhead)
        || there + overhead < span(seconds, driverThreads);
  }

  /** Returns how long bundles take on some cores, when each goes to the first that is free. */
  static double span(double[] seconds, int cores) {
    Queue<Double> ends = new PriorityQueue<>();
    for (double length : seconds) {
      ends.add(length + (ends.size() < cores ? 0 : ends.remove()));
    }
    return ends.stream().mapToDouble(Double::doubleValue).max().orElse(0);
  }
}
