package org.sddip.uc.internal.fit;

import java.util.Arrays;

/** Parts numbers into groups of neighbours with the least squared distance from their means. */
final class Grouping {
  private final double[] sorted;
  private final double[] sums;

  private Grouping(double[] values) {
    sorted = Arrays.stream(values).sorted().toArray();
    sums = new double[sorted.length + 1];
    for (int i = 0; i < sorted.length; i++) {
      sums[i + 1] = sums[i] + sorted[i];
    }
  }

  /** Returns each value's group, from the lowest. Equal values are never parted. */
  static int[] of(double[] values, int groups) {
    int distinct = (int) Arrays.stream(values).map(value -> value + 0.0).distinct().count();
    double[] starts = new Grouping(values).starts(Math.min(groups, distinct));
    return Arrays.stream(values)
        .mapToInt(value -> (int) Arrays.stream(starts).filter(start -> start <= value).count() - 1)
        .toArray();
  }

  /** Dynamic programming finds the best groups, where k-means would depend on its start. */
  private double[] starts(int groups) {
    int size = sorted.length;
    double[] best = new double[size + 1];
    Arrays.fill(best, 1, size + 1, Double.NEGATIVE_INFINITY);
    int[][] start = new int[groups][size + 1];
    for (int g = 0; g < groups; g++) {
      for (int end = size; end >= 0; end--) {
        best[end] = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < end; from++) {
          double sum = sums[end] - sums[from];
          double explained = best[from] + sum * sum / (end - from);
          if (explained > best[end] && (from == 0 || sorted[from - 1] < sorted[from])) {
            best[end] = explained;
            start[g][end] = from;
          }
        }
      }
    }
    double[] starts = new double[groups];
    int end = size;
    for (int g = groups - 1; g >= 0; g--) {
      end = start[g][end];
      starts[g] = sorted[end];
    }
    return starts;
  }
}
