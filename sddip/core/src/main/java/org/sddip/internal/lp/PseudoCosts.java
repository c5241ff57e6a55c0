package org.sddip.internal.lp;

import java.util.Arrays;

/** What branching on each column has gained so far. It carries over from search to search. */
public final class PseudoCosts {

  private static final double MEMORY = 20;

  /** The down branch of column j is at 2j, and its up branch at 2j + 1. */
  private double[] gains = new double[0];

  private int[] counts = new int[0];
  private double mean = 1;

  /** Returns the column to branch on among those further than this from whole, or -1. */
  int choose(int[] integers, double[] values, Box box, double integral) {
    if (gains.length < 2 * values.length) {
      gains = Arrays.copyOf(gains, 2 * values.length);
      counts = Arrays.copyOf(counts, gains.length);
    }
    int best = -1;
    double bestScore = -1;
    for (int column : integers) {
      double value = values[column];
      if (Math.abs(value - Math.rint(value)) > integral
          && value > box.lower()[column]
          && value < box.upper()[column]) {
        double least = 0.01 * mean;
        double score =
            Math.max(least, estimate(column, value, false))
                * Math.max(least, estimate(column, value, true));
        if (score > bestScore) {
          best = column;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Returns the rise of the bound expected on one branch. An untried one is taken to be good. */
  double estimate(int column, double value, boolean up) {
    int slot = 2 * column + (up ? 1 : 0);
    return distance(value, up) * (counts[slot] == 0 ? 2 * mean : gains[slot]);
  }

  void learn(int column, double value, boolean up, double rise) {
    int slot = 2 * column + (up ? 1 : 0);
    double gain = Math.max(0, rise) / Math.max(0.05, distance(value, up));
    gains[slot] += (gain - gains[slot]) / Math.min(MEMORY, ++counts[slot]);
    mean += (gain - mean) / MEMORY;
  }

  private static double distance(double value, boolean up) {
    return up ? Math.ceil(value) - value : value - Math.floor(value);
  }
}
