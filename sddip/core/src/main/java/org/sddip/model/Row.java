package org.sddip.model;

import java.io.Serializable;

/**
 * A linear constraint, {@code lower <= terms * x <= upper}.
 *
 * @param terms coefficients by variable index
 * @param lower possibly negative infinity
 * @param upper possibly infinity
 */
public record Row(SparseVector terms, double lower, double upper) implements Serializable {
  /** Returns the row {@code terms * x >= lower}. */
  public static Row atLeast(SparseVector terms, double lower) {
    return new Row(terms, lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the row {@code terms * x <= upper}. */
  public static Row atMost(SparseVector terms, double upper) {
    return new Row(terms, Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns how far a point lies outside the row; zero or less when it is inside. */
  public double violation(double[] point) {
    double activity = terms.dot(point);
    return Math.max(lower - activity, activity - upper);
  }
}
