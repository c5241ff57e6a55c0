package org.sddip.uc.internal.imports;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Limits;

/** Reads a row of MATPOWER's gencost. */
final class MatpowerCost {
  /** Pieces lie above a parabola by at most this share of the unit's cost at its limits. */
  private static final double ACCURACY = 1e-5;

  /** Points are printed to few digits, so they may lie this share above the convex curve. */
  private static final double ROUNDING = 1e-5;

  private static final int FIRST = 5;

  private MatpowerCost() {}

  /** Returns the cost between two limits, as a function of the output plus a shift. */
  static Cost read(MatpowerFile.Entry row, double min, double max, double shift) {
    double model = row.number(1, "model");
    double count = row.number(4, "n");
    if ((model != 1 && model != 2)
        || count != Math.rint(count)
        || count < (model == 1 ? 2 : 0)
        || count > Limits.PIECES - 1) {
      throw row.error(
          "has model "
              + row.cells().get(0)
              + " and n "
              + row.cells().get(3)
              + ". Use model 1 with n points, at least 2, or model 2 with n coefficients.");
    }
    double[] data =
        IntStream.range(0, (int) (model == 1 ? 2 * count : count))
            .mapToDouble(k -> row.within(FIRST + k, "a cost parameter", Limits.MONEY))
            .toArray();
    return model == 1 ? points(row, data, min, max, shift) : polynomial(row, data, min, max, shift);
  }

  private static Cost polynomial(
      MatpowerFile.Entry row, double[] highestFirst, double min, double max, double shift) {
    IntToDoubleFunction term =
        power -> power < highestFirst.length ? highestFirst[highestFirst.length - 1 - power] : 0;
    double a = term.applyAsDouble(2);
    double b = term.applyAsDouble(1);
    if (a < 0
        || IntStream.range(3, highestFirst.length)
            .anyMatch(power -> term.applyAsDouble(power) != 0)) {
      throw row.error(
          "is concave, or of a degree above 2, which sddip does not model. Use a convex parabola, or points.");
    }
    double reach = Math.max(Math.abs(min), Math.abs(max));
    double size = (Math.abs(b) + a * reach) * reach;
    int pieces =
        a == 0 || min == max
            ? 1
            : (int) Math.ceil((max - min) * Math.sqrt(a / (4 * ACCURACY * size)));
    return new Cost.Quadratic(
        term.applyAsDouble(0) + (a * shift - b) * shift, b - 2 * a * shift, a, pieces);
  }

  /** The first and last pieces go on to the unit's limits, as in MATPOWER. */
  private static Cost points(
      MatpowerFile.Entry row, double[] pairs, double min, double max, double shift) {
    double[] outputs =
        IntStream.range(0, pairs.length / 2).mapToDouble(k -> pairs[2 * k]).toArray();
    double[] costs =
        IntStream.range(0, outputs.length).mapToDouble(k -> pairs[2 * k + 1]).toArray();
    CostCurve curve = CostCurve.below(outputs, costs);
    for (int k = 1; k < outputs.length; k++) {
      if (outputs[k] < outputs[k - 1]
          || Math.abs(costs[k] - curve.at(outputs[k])) > ROUNDING * Math.abs(costs[k])) {
        throw row.error(
            "is not convex at its point "
                + (k + 1)
                + ". Use outputs that rise, and slopes that never fall.");
      }
    }
    double[] corners =
        DoubleStream.concat(
                DoubleStream.of(min, max),
                Arrays.stream(curve.outputs()).filter(v -> v > min && v < max))
            .distinct()
            .sorted()
            .toArray();
    return new Cost.Points(
        Arrays.stream(corners).map(v -> v + shift).toArray(),
        Arrays.stream(corners).map(curve::at).toArray());
  }
}
