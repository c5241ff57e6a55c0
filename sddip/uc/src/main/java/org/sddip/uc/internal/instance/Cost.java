package org.sddip.uc.internal.instance;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cost of a period on, as the file gives it. */
public sealed interface Cost {
  /** Returns the piecewise linear curve that is paid between a unit's limits. */
  CostCurve curve(double minOutput, double maxOutput);

  /** A parabola, interpolated over equal pieces. */
  record Quadratic(double fixed, double linear, double quadratic, int pieces) implements Cost {
    @Override
    public CostCurve curve(double minOutput, double maxOutput) {
      int count = quadratic == 0 ? 1 : pieces;
      double[] outputs =
          IntStream.rangeClosed(0, count)
              .mapToDouble(
                  k -> k == count ? maxOutput : minOutput + (maxOutput - minOutput) * k / count)
              .toArray();
      return CostCurve.below(
          outputs,
          Arrays.stream(outputs).map(v -> fixed + linear * v + quadratic * v * v).toArray());
    }
  }

  /** Points of a convex curve, from the least output to the most. */
  record Points(double[] outputs, double[] costs) implements Cost {
    @Override
    public CostCurve curve(double minOutput, double maxOutput) {
      double[] snapped =
          Arrays.stream(outputs).map(v -> Math.max(minOutput, Math.min(maxOutput, v))).toArray();
      snapped[snapped.length - 1] = maxOutput;
      snapped[0] = minOutput;
      return CostCurve.below(snapped, costs);
    }
  }
}
