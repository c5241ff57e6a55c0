package org.sddip.internal.node;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.State;
import org.sddip.spi.Kink;

/**
 * States one column as a mixture of its breakpoints, in which any function that bends only there is
 * linear. Each breakpoint has a column for its share, and two rays lead beyond the outer ones. A
 * mixture of neighbours gives the function's value, and any other at least its convex envelope
 * (Beale and Tomlin, 1970).
 */
final class Breakpoints {
  private static final double NO_SHARE = 1e-9;

  /** What is left where kinks cancel. As an entry it would spoil the scaling. */
  private static final double NOISE = 1e-11;

  final int column;
  private final State state;
  private final double[] points;

  /** The columns of the first share, of the ray downwards, and of the ray upwards. */
  private final int first;

  private final int down;
  private final int up;

  /** Adds its columns and rows to a program. */
  Breakpoints(Program program, int column, State state, NavigableSet<Double> thresholds) {
    this.column = column;
    this.state = state;
    NavigableSet<Double> all = new TreeSet<>(thresholds);
    DoubleStream.of(state.lower() + 0.0, state.upper() + 0.0)
        .filter(Double::isFinite)
        .forEach(all::add);
    points = all.stream().mapToDouble(point -> point).toArray();
    first = program.columns();
    SparseVector.Builder shares = SparseVector.builder();
    SparseVector.Builder mean = SparseVector.builder().add(column, -1);
    for (double point : points) {
      int share = program.addColumn(0, 1);
      shares.add(share, 1);
      mean.add(share, point);
    }
    down = program.addColumn(0, Double.POSITIVE_INFINITY);
    up = program.addColumn(0, Double.POSITIVE_INFINITY);
    program.addRow(new Row(shares.build(), 1, 1));
    program.addRow(new Row(mean.add(down, -1).add(up, 1).build(), 0, 0));
  }

  boolean has(double threshold) {
    return Arrays.binarySearch(points, threshold) >= 0;
  }

  /** Leaves only the shares and rays that the state's own range needs. */
  void restrictToState(Box box) {
    restrict(box, state.lower(), state.upper());
  }

  /** Leaves only those that the column's bounds in the box need. */
  void restrictToColumn(Box box) {
    restrict(box, box.lower()[column], box.upper()[column]);
  }

  private void restrict(Box box, double lower, double upper) {
    int last = points.length - 1;
    for (int k = 0; k <= last; k++) {
      boolean needless = (k < last && points[k + 1] <= lower) || (k > 0 && points[k - 1] >= upper);
      box.upper()[first + k] = needless ? 0 : 1;
    }
    box.upper()[down] = lower < points[0] ? Double.POSITIVE_INFINITY : 0;
    box.upper()[up] = upper > points[last] ? Double.POSITIVE_INFINITY : 0;
  }

  /** Adds a multiple of some kinks of this state, in ascending order, to an expression. */
  void addTo(SparseVector.Builder terms, List<Kink> kinks, double factor) {
    double slope = 0;
    double value = 0;
    for (int k = 0, next = 0; k < points.length; k++) {
      value += k == 0 ? 0 : slope * (points[k] - points[k - 1]);
      terms.add(first + k, Math.abs(value) < NOISE ? 0 : factor * value);
      if (next < kinks.size() && kinks.get(next).threshold() == points[k]) {
        slope += kinks.get(next++).slope();
      }
    }
    terms.add(up, Double.isFinite(state.upper()) && Math.abs(slope) < NOISE ? 0 : factor * slope);
  }

  /** Returns the mixture that a solution takes. */
  Mixture mixture(double[] values) {
    return new Mixture(values);
  }

  /** The shares that are not 0 in a solution. */
  final class Mixture {
    private final double[] values;
    private final int[] taken;

    private Mixture(double[] values) {
      this.values = values;
      int[] all = new int[points.length];
      int count = 0;
      for (int k = 0; k < all.length; k++) {
        all[count] = k;
        count += values[first + k] > NO_SHARE ? 1 : 0;
      }
      taken = Arrays.copyOf(all, count);
    }

    /** Returns what the program takes a kink to be. */
    double of(Kink kink) {
      double sum = kink.slope() * values[up];
      for (int k : taken) {
        sum += values[first + k] * kink.at(points[k]);
      }
      return sum;
    }

    /** Returns by how much a kink's true value lies above that. */
    double shortfall(Kink kink) {
      return kink.at(values[column]) - of(kink);
    }

    /** Returns the fork at the nearest breakpoint that has a share or a ray on each side. */
    TreeSearch.@Nullable Fork fork(Box box) {
      int from = values[down] > NO_SHARE ? 0 : taken[0] + 1;
      int to = values[up] > NO_SHARE ? points.length - 1 : taken[taken.length - 1] - 1;
      double nearest = Double.POSITIVE_INFINITY;
      for (int k = from; k <= to; k++) {
        boolean inside = box.lower()[column] < points[k] && points[k] < box.upper()[column];
        if (inside && Math.abs(points[k] - values[column]) < Math.abs(nearest - values[column])) {
          nearest = points[k];
        }
      }
      if (Double.isInfinite(nearest)) {
        return null;
      }
      double below = state.integer() ? Math.floor(nearest) : nearest;
      return new TreeSearch.Fork(column, below, state.integer() ? below + 1 : below);
    }
  }
}
