package org.sddip.internal.extensive;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Powers of two that keep costs where the solver's absolute tolerances make sense.
 *
 * @param objective the money in one unit of the objective
 * @param value the money in one unit of a column that holds a subtree's value
 */
record CostUnits(double objective, double value) {
  private static final double LARGE = 0x1p13;
  private static final double SMALL = 0x1p-4;
  private static final double COMFORTABLE = 0x1p8;

  /** Goes by the median cost: by the largest, one penalty would push the rest into the noise. */
  static CostUnits of(List<Visit> visits) {
    Set<Integer> seen = new HashSet<>();
    double[] sizes =
        visits.stream()
            .map(Visit::node)
            .filter(node -> seen.add(node.index()))
            .flatMapToDouble(node -> Arrays.stream(node.model().costs()))
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double typical =
        sizes.length == 0 ? 1 : Math.scalb(1.0, Math.getExponent(sizes[(sizes.length - 1) / 2]));
    return new CostUnits(typical > LARGE || typical < SMALL ? typical / COMFORTABLE : 1, typical);
  }
}
