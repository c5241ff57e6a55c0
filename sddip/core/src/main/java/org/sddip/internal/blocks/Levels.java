package org.sddip.internal.blocks;

import java.util.Arrays;

/** The distribution of a continuous state, roughly: it only steers the prices. */
final class Levels {
  private static final int MOST = 48;

  double[] values = new double[2 * MOST];
  double[] shares = new double[values.length];
  int size;

  void add(double value, double share) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      shares = Arrays.copyOf(shares, 2 * size);
    }
    values[size] = value;
    shares[size++] = share;
  }

  void add(Levels other, double factor) {
    for (int k = 0; k < other.size; k++) {
      add(other.values[k], factor * other.shares[k]);
    }
  }

  double mean() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += shares[k] * values[k];
    }
    return sum;
  }

  /** Merges neighbours at their mean, until they are few. */
  Levels merged() {
    if (size <= MOST) {
      return this;
    }
    double least = Arrays.stream(values, 0, size).min().orElse(0);
    double span = Arrays.stream(values, 0, size).max().orElse(0) - least;
    double[] sums = new double[MOST];
    double[] weights = new double[MOST];
    for (int k = 0; k < size; k++) {
      int bin = span > 0 ? (int) Math.ceil((MOST - 1) * ((values[k] - least) / span)) : 0;
      sums[bin] += shares[k] * values[k];
      weights[bin] += shares[k];
    }
    Levels merged = new Levels();
    for (int bin = 0; bin < MOST; bin++) {
      if (weights[bin] > 0) {
        merged.add(sums[bin] / weights[bin], weights[bin]);
      }
    }
    return merged;
  }
}
