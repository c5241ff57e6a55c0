package org.sddip.internal.verify;

import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Vectors;
import org.sddip.spi.Cut;
import org.sddip.spi.Point;

/**
 * What solving again says of a cut. A solve that fails or stops early proves less, and finds no
 * counterexample.
 *
 * @param constant the highest that is proved for the cut's slopes
 * @param counterexample a state and the cost of a solution there, which is below the cut
 */
public record Verdict(double constant, @Nullable Point counterexample) {
  /** Solutions are feasible only to the solver's tolerances, which are ten times finer. */
  private static final double RELATIVE_TOLERANCE = 1e-5;

  /** Returns how far a cut may lie above a value through rounding alone. */
  public static double allowance(Cut cut, double value) {
    double steepness = Vectors.largest(cut.slopes().values());
    steepness += cut.kinks().stream().mapToDouble(kink -> Math.abs(kink.slope())).max().orElse(0);
    return RELATIVE_TOLERANCE * (1 + steepness + (Double.isFinite(value) ? Math.abs(value) : 0));
  }

  /** Returns how exactly to solve for a cut. */
  static double tolerance(Cut cut) {
    return 1e-4 * allowance(cut, cut.constant());
  }

  static boolean refutes(Point point, Cut cut) {
    return Double.isFinite(point.value())
        && cut.at(point.state()) - point.value() > allowance(cut, point.value());
  }
}
