package org.sddip.uc.internal.instance;

import java.util.Arrays;

/** A convex piecewise linear cost, by its corners. With a single corner it is constant. */
public record CostCurve(double[] outputs, double[] costs) {
  private static final double ROUNDING = 1e-13;

  /** Returns the convex envelope of points sorted by output, without those inside a piece. */
  public static CostCurve below(double[] outputs, double[] costs) {
    double[] x = new double[outputs.length];
    double[] y = new double[outputs.length];
    int size = 0;
    for (int k = 0; k < outputs.length; k++) {
      if (size > 0 && outputs[k] <= x[size - 1]) {
        continue;
      }
      while (size > 1) {
        double chord =
            y[size - 2]
                + (costs[k] - y[size - 2])
                    * (x[size - 1] - x[size - 2])
                    / (outputs[k] - x[size - 2]);
        if (y[size - 1] < chord - ROUNDING * Math.abs(chord)) {
          break;
        }
        size--;
      }
      x[size] = outputs[k];
      y[size++] = costs[k];
    }
    return new CostCurve(Arrays.copyOf(x, size), Arrays.copyOf(y, size));
  }

  /** Returns the number of pieces, which is at least 1. */
  public int pieces() {
    return Math.max(1, outputs.length - 1);
  }

  public double slope(int piece) {
    return outputs.length == 1
        ? 0
        : (costs[piece + 1] - costs[piece]) / (outputs[piece + 1] - outputs[piece]);
  }

  /** Returns the value of a piece's line, also outside the piece. */
  public double line(int piece, double output) {
    return costs[piece] + slope(piece) * (output - outputs[piece]);
  }

  /** Returns the cost of a period on at this output. */
  public double at(double output) {
    int piece = 0;
    while (piece + 1 < pieces() && output > outputs[piece + 1]) {
      piece++;
    }
    return line(piece, output);
  }
}
