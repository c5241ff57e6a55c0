package org.sddip.internal.lp;

import java.util.function.IntToDoubleFunction;
import org.sddip.model.Row;

/** Says whether a point satisfies a row, in a way that does not depend on the row's unit. */
public final class Tolerance {
  private static final double LARGEST = 2e-6;
  private static final double RELATIVE = 1e-8;
  private static final double ROUNDING = 1e-12;

  private Tolerance() {}

  /**
   * Returns whether a row is broken by no more than a multiple of a hundred-millionth of its terms.
   *
   * @param size the amount of each column that is not negligible
   */
  public static boolean allows(
      Row row, double[] values, IntToDoubleFunction size, double leniency) {
    double violation = row.violation(values) / leniency;
    if (violation <= 0) {
      return true;
    }
    double magnitude = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.terms().size(); k++) {
      int column = row.terms().indices()[k];
      double coefficient = Math.abs(row.terms().values()[k]);
      magnitude += coefficient * Math.abs(values[column]);
      least = Math.min(least, coefficient * size.applyAsDouble(column));
    }
    return violation
        <= Math.max(ROUNDING * magnitude, Math.min(LARGEST, RELATIVE * Math.max(magnitude, least)));
  }

  /** Returns 1, or less for a column whose bounds keep it smaller. */
  public static double size(double lower, double upper) {
    double largest = Math.max(Math.abs(lower), Math.abs(upper));
    return largest > 0 && largest < 1 ? largest : 1;
  }
}
