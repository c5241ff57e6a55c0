package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sddip.model.Problem;

/** The sizes of a problem's costs. Each is a power of two, so that scaling by it loses no digit. */
public final class Costs {
  private static final double WIDEST_BELOW_UNIT = 1e4;

  private Costs() {}

  /** Returns a typical cost, or a smaller one where most are penalties. It counts as 1 in cuts. */
  public static double unit(Problem problem) {
    double[] sizes = sizes(problem);
    return powerBelow(
        Math.min(sizes[3 * (sizes.length - 1) / 4], sizes[sizes.length / 50] * WIDEST_BELOW_UNIT));
  }

  /** Returns a cost that few are below. */
  public static double small(Problem problem) {
    double[] sizes = sizes(problem);
    return powerBelow(sizes[sizes.length / 50]);
  }

  private static double[] sizes(Problem problem) {
    Stream<double[]> costs = problem.nodes().stream().map(node -> node.model().costs());
    return Vectors.sizes(costs.flatMapToDouble(Arrays::stream));
  }

  private static double powerBelow(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }
}
