package org.sddip;

import org.sddip.model.Problem;

/**
 * An interval that holds the optimum. A missing end is infinite.
 *
 * @param lower at most the optimum
 * @param upper at least the optimum
 */
public record Bounds(double lower, double upper) {
  /** No bound on either side. */
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns the width relative to the larger magnitude; infinite where an end is missing. */
  public double gap() {
    if (!Double.isFinite(lower) || !Double.isFinite(upper)) {
      return Double.POSITIVE_INFINITY;
    }
    return upper == lower ? 0 : (upper - lower) / Math.max(Math.abs(upper), Math.abs(lower));
  }

  /** Converts between bounds on a problem's stored cost and bounds on its objective as given. */
  public Bounds inSenseOf(Problem problem) {
    return problem.maximize() ? new Bounds(0 - upper, 0 - lower) : this;
  }
}
