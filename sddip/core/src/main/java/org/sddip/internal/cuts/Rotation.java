package org.sddip.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.sddip.internal.lp.Vectors;
import org.sddip.spi.Cut;
import org.sddip.spi.Point;

/**
 * Turns a cut about the trial state, to raise it at a core point as far as the known solutions and
 * a trust region allow. The result is only a proposal, so a small dense linear program will do: it
 * has a rise and a fall for each slope, in units of the trust region's radius.
 */
final class Rotation {
  private static final int MOST_POINTS = 100;
  private static final int MOST_PIVOTS = 1000;
  private static final double PRICE_OF_CHANGE = 1e-4;

  private final DualSearch search;
  private final double[] core;
  private final double[] ranges;
  private final int[] free;
  private double radius;

  Rotation(DualSearch search, double[] core) {
    this.search = search;
    this.core = core;
    this.ranges = search.ranges();
    this.free = IntStream.range(0, ranges.length).filter(s -> ranges[s] > 0).toArray();
    double lift = search.height() - search.known;
    this.radius = Double.isFinite(lift) ? lift : Math.abs(search.height());
  }

  /** Widens the trust region after a proposal that held, and narrows it after one that did not. */
  void adapt(boolean held) {
    radius *= held ? 3 : 0.8;
  }

  /** Returns the turned cut, or the same one if no better is found. */
  Cut propose(Cut cut) {
    List<Point> points =
        search.subproblem.points().stream()
            .filter(point -> Double.isFinite(point.value()))
            .sorted(Comparator.comparingDouble(point -> room(cut, point)))
            .limit(MOST_POINTS)
            .toList();
    if (free.length == 0 || radius <= 0) {
      return cut;
    }
    List<LinearConstraint> rows = new ArrayList<>();
    for (Point point : points) {
      rows.add(
          new LinearConstraint(
              effectAt(point.state()), Relationship.LEQ, room(cut, point) / radius));
    }
    rows.add(new LinearConstraint(Vectors.filled(2 * free.length, 1), Relationship.LEQ, 1));
    double[] change =
        maximize(Arrays.stream(effectAt(core)).map(gain -> gain - PRICE_OF_CHANGE).toArray(), rows);
    double[] slopes = search.slopes(cut);
    for (int j = 0; j < free.length; j++) {
      slopes[free[j]] += radius * (change[2 * j] - change[2 * j + 1]) / ranges[free[j]];
    }
    return Cut.through(search.trial, cut.at(search.trial), slopes);
  }

  private static double room(Cut cut, Point point) {
    return Math.max(0, point.value() - cut.at(point.state()));
  }

  /** Returns what a unit of each rise and fall adds to the cut at a state. */
  private double[] effectAt(double[] state) {
    double[] effect = new double[2 * free.length];
    for (int j = 0; j < free.length; j++) {
      effect[2 * j] = (state[free[j]] - search.trial[free[j]]) / ranges[free[j]];
      effect[2 * j + 1] = -effect[2 * j];
    }
    return effect;
  }

  private static double[] maximize(double[] gains, List<LinearConstraint> rows) {
    try {
      return new SimplexSolver()
          .optimize(
              new MaxIter(MOST_PIVOTS),
              new LinearObjectiveFunction(gains, 0),
              new LinearConstraintSet(rows),
              new NonNegativeConstraint(true),
              GoalType.MAXIMIZE)
          .getPoint();
    } catch (MathIllegalStateException noAnswer) {
      return new double[gains.length];
    }
  }
}
