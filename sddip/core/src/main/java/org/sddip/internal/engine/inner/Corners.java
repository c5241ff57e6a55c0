package org.sddip.internal.engine.inner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sddip.internal.approximation.InnerApproximation;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.lp.Box;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/**
 * States whose mixtures and rays cover all that a future can start from, so that any has a bound.
 */
final class Corners {

  private static final int FEW_STATES = 5;

  private static final int MOST = 256;

  private Corners() {}

  /**
   * Returns none if they are too many.
   *
   * @param sparing whether to leave out those that a ray stands in for, though they give better
   *     bounds
   */
  static List<double[]> of(Context context, Branching branching, int[] read, boolean sparing) {
    Problem problem = context.problem();
    List<double[]> corners = List.of(new double[problem.states().size()]);
    Box box = context.approximation().setup().statesBefore(branching);
    for (int s : read) {
      double[] ends = ends(context, branching, box, s, sparing || read.length > FEW_STATES);
      if (corners.size() * ends.length > MOST) {
        return List.of();
      }
      corners =
          corners.stream()
              .flatMap(corner -> Arrays.stream(ends).mapToObj(end -> with(corner, s, end)))
              .toList();
    }
    return corners;
  }

  private static double[] ends(
      Context context, Branching branching, Box box, int state, boolean sparing) {
    double lower = box.lower()[state];
    double upper = box.upper()[state];
    int sign =
        context.approximation().inner(branching).rays().stream()
            .filter(ray -> sparing && ray.state() == state)
            .mapToInt(InnerApproximation.Ray::sign)
            .findFirst()
            .orElse(0);
    double[] ends =
        (sign == 0 ? DoubleStream.of(lower, upper) : DoubleStream.of(sign > 0 ? lower : upper))
            .filter(end -> Math.abs(end) < 1e9)
            .distinct()
            .toArray();
    return ends.length > 0 ? ends : new double[] {context.problem().states().get(state).initial()};
  }

  private static double[] with(double[] corner, int state, double value) {
    double[] moved = corner.clone();
    moved[state] = value;
    return moved;
  }
}
