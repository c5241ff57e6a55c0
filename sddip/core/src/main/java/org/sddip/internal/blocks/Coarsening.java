package org.sddip.internal.blocks;

import java.util.Arrays;

/** Replaces functions by others of few pieces that lie nowhere above them. */
final class Coarsening {
  private static final double GROWTH = 1.6;
  private static final double LEAST_ERROR = 1e-9;

  private final int mostPieces;

  /** The error that the last function needed, which the next is likely to. */
  private double error;

  Coarsening(int mostPieces) {
    this.mostPieces = mostPieces;
  }

  PiecewiseLinear below(PiecewiseLinear f) {
    if (f.x.length <= mostPieces) {
      return f;
    }
    double size = Arrays.stream(f.y).map(Math::abs).min().orElse(0);
    error = Math.max(error / (GROWTH * GROWTH), LEAST_ERROR * (1 + size));
    int[] kept = kept(f);
    while (kept.length > mostPieces) {
      error *= Math.max(GROWTH, (double) kept.length / mostPieces);
      kept = kept(f);
    }
    double[] x = Arrays.stream(kept).mapToDouble(k -> f.x[k]).toArray();
    double[] y = new double[x.length];
    double excessBefore = 0;
    for (int k = 0; k < x.length; k++) {
      double excess = k + 1 < x.length ? excess(f, kept[k], kept[k + 1]) : 0;
      y[k] = f.y[kept[k]] - Math.max(excess, excessBefore);
      excessBefore = excess;
    }
    return new PiecewiseLinear(x, y, f.left, f.right);
  }

  /** Goes on from each point that is kept for as long as the chord passes near all between. */
  private int[] kept(PiecewiseLinear f) {
    int[] kept = new int[f.x.length];
    int count = 1;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int k = 1; k < f.x.length; k++) {
      int from = kept[count - 1];
      double slope = (f.y[k] - f.y[from]) / (f.x[k] - f.x[from]);
      if (slope < low || slope > high) {
        kept[count++] = --k;
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
      } else {
        low = Math.max(low, slope - error / (f.x[k] - f.x[from]));
        high = Math.min(high, slope + error / (f.x[k] - f.x[from]));
      }
    }
    kept[count++] = f.x.length - 1;
    return Arrays.copyOf(kept, count);
  }

  /** Returns the most by which the chord between two breakpoints lies above the function. */
  private static double excess(PiecewiseLinear f, int from, int to) {
    double slope = (f.y[to] - f.y[from]) / (f.x[to] - f.x[from]);
    double most = 0;
    for (int k = from + 1; k < to; k++) {
      most = Math.max(most, f.y[from] + slope * (f.x[k] - f.x[from]) - f.y[k]);
    }
    return most;
  }
}
