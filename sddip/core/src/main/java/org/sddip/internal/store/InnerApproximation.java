package org.sddip.internal.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * An upper bound on one branching's value: states that have been valued, and rays that lead away
 * from them. Where the cost-to-go is convex, a mixture of points costs at most that mixture of
 * their values (Philpott, de Matos and Finardi, 2013).
 */
public final class InnerApproximation {
  /** A move of one state, up for 1 and down for -1, raises the value by at most a unit cost. */
  public record Ray(int state, int sign, double cost) implements Serializable {}

  /**
   * A state, and a bound on the value from there; infinite for none.
   *
   * @param successors for each outcome, the point of the next branching that its decision ends at,
   *     or -1 for a mixture; empty where all do
   */
  public record Point(double[] state, double value, int[] successors) implements Serializable {}

  private static final double SAME = 1e-7;

  private final List<Point> points = new ArrayList<>();
  private double[] values = new double[0];
  private double[][] coordinates = new double[0][];
  private List<Ray> rays = List.of();

  public int size() {
    return points.size();
  }

  public Point get(int index) {
    return points.get(index);
  }

  public List<Ray> rays() {
    return rays;
  }

  /** Returns each point's value, or 0 if costs do not count, less its worth at some prices. */
  public double[] reducedCosts(double[] prices, boolean costly) {
    double[] reduced = Arrays.copyOf(values, points.size());
    for (int p = 0; !costly && p < reduced.length; p++) {
      reduced[p] = reduced[p] < Double.POSITIVE_INFINITY ? 0 : reduced[p];
    }
    for (int s = 0; s < coordinates.length; s++) {
      double[] own = coordinates[s];
      double price = prices[s];
      for (int p = 0; price != 0 && p < reduced.length; p++) {
        reduced[p] -= price * own[p];
      }
    }
    return reduced;
  }

  /**
   * Returns for each point the bound that it gives at a state, by way of the rays.
   *
   * @param penalties by coordinate, the price of a move for which there is no ray
   */
  public double[] boundsAt(double[] state, double[] penalties) {
    double[] bounds = Arrays.copyOf(values, points.size());
    double[] up = penalties.clone();
    double[] down = penalties.clone();
    rays.forEach(ray -> (ray.sign > 0 ? up : down)[ray.state] = ray.cost);
    for (int s = 0; s < coordinates.length; s++) {
      double same = SAME * (1 + Math.abs(state[s]));
      for (int p = 0; p < bounds.length; p++) {
        double move = state[s] - coordinates[s][p];
        bounds[p] += move > same ? move * up[s] : move < -same ? -move * down[s] : 0;
      }
    }
    return bounds;
  }

  /** Returns the mean size of a coordinate, over the points at which it is not 0. */
  public double typicalSize(int state) {
    DoubleStream sizes = points.stream().mapToDouble(point -> Math.abs(point.state[state]));
    return sizes.filter(size -> size > 0).average().orElse(1);
  }

  void setRays(List<Ray> all) {
    rays = List.copyOf(all);
  }

  /** Replaces a point, or appends one. */
  void set(int index, Point point) {
    if (index == points.size()) {
      points.add(point);
    }
    if (index == values.length) {
      values = Arrays.copyOf(values, 8 + index + index / 2);
      coordinates = Arrays.copyOf(coordinates, point.state.length);
      Arrays.setAll(
          coordinates,
          s -> Arrays.copyOf(index == 0 ? new double[0] : coordinates[s], values.length));
    }
    points.set(index, point);
    values[index] = point.value;
    for (int s = 0; s < coordinates.length; s++) {
      coordinates[s][index] = point.state[s];
    }
  }
}
