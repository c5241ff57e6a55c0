package org.sddip.internal.knowledge;

import java.util.Arrays;
import org.sddip.model.Problem;

/** Picks the unit of cost in which subproblems suit the solver's absolute tolerances. */
final class CostUnit {
  /**
   * All but the least fiftieth of the costs stay this far above the dual tolerance, where the
   * spread of costs allows.
   */
  private static final double LEAST_SCALED = 1e-4;

  private static final double MOST_SCALED = 1e4;

  private CostUnit() {}

  /** Returns a power of two, so that scaling loses no digit. */
  static double of(Problem problem) {
    double[] sizes =
        problem.nodes().stream()
            .flatMapToDouble(node -> Arrays.stream(node.model().costs()))
            .filter(cost -> cost != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return 1;
    }
    double typical = sizes[3 * (sizes.length - 1) / 4];
    double unit =
        Math.min(typical, Math.max(sizes[sizes.length / 50] / LEAST_SCALED, typical / MOST_SCALED));
    return Math.scalb(1.0, Math.getExponent(unit));
  }
}
