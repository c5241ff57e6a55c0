package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;
import org.sddip.spi.Kink;

/** A continuous piecewise-linear function on the whole line. Every operation is exact. */
final class PiecewiseLinear {
  static final PiecewiseLinear ZERO = new Builder(1).add(0, 0).build(0, 0);

  /** Points that bend the function by less than this share of its size are left out. */
  private static final double NOISE = 1e-13;

  /** The breakpoints, of which there is at least one, and the values there. */
  final double[] x;

  final double[] y;

  /** The slopes before the first breakpoint and after the last. */
  final double left;

  final double right;

  /** Takes points in ascending order. */
  static final class Builder {
    private double[] x;
    private double[] y;
    private int size;

    Builder(int expected) {
      x = new double[expected];
      y = new double[expected];
    }

    Builder add(double at, double value) {
      if (size > 0 && at <= x[size - 1] + NOISE * Math.abs(at)) {
        y[size - 1] = Math.min(y[size - 1], value);
        return this;
      }
      if (size > 1) {
        double run = at - x[size - 2];
        double off =
            (y[size - 1] - y[size - 2]) * run - (value - y[size - 2]) * (x[size - 1] - x[size - 2]);
        size -= Math.abs(off) <= NOISE * run * Math.abs(y[size - 1]) ? 1 : 0;
      }
      if (size == x.length) {
        x = Arrays.copyOf(x, 2 * size);
        y = Arrays.copyOf(y, 2 * size);
      }
      x[size] = at;
      y[size++] = value;
      return this;
    }

    PiecewiseLinear build(double left, double right) {
      return new PiecewiseLinear(Arrays.copyOf(x, size), Arrays.copyOf(y, size), left, right);
    }
  }

  PiecewiseLinear(double[] x, double[] y, double left, double right) {
    this.x = x;
    this.y = y;
    this.left = left;
    this.right = right;
  }

  double at(double point) {
    return at(point, after(point));
  }

  /** Takes the number of breakpoints that lie before the point, or at it. */
  double at(double point, int after) {
    if (after == 0) {
      return y[0] + left * (point - x[0]);
    }
    return y[after - 1] + slope(after) * (point - x[after - 1]);
  }

  /** Returns the slope that follows some breakpoints. */
  double slope(int after) {
    return after == 0
        ? left
        : after == x.length ? right : (y[after] - y[after - 1]) / (x[after] - x[after - 1]);
  }

  int after(double point) {
    int found = Arrays.binarySearch(x, point);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** Returns the function {@code factor * f(x) + slope * x + constant}. */
  PiecewiseLinear affine(double factor, double slope, double constant) {
    double[] values = new double[x.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = factor * y[k] + slope * x[k] + constant;
    }
    return new PiecewiseLinear(x, values, factor * left + slope, factor * right + slope);
  }

  /** Returns the function {@code f(factor * x + shift)}. */
  PiecewiseLinear composed(double factor, double shift) {
    if (factor == 0) {
      return ZERO.affine(0, 0, at(shift));
    }
    Builder moved = new Builder(x.length);
    for (int k = 0; k < x.length; k++) {
      int own = factor > 0 ? k : x.length - 1 - k;
      moved.add((x[own] - shift) / factor, y[own]);
    }
    return moved.build(factor * (factor > 0 ? left : right), factor * (factor > 0 ? right : left));
  }

  /** Returns the same within a range, and beyond it a steep rise in place of infinity. */
  PiecewiseLinear within(double lower, double upper, double steep) {
    Builder inside = new Builder(x.length + 2);
    if (Double.isFinite(lower)) {
      inside.add(lower, at(lower));
    }
    for (int k = after(lower); k < x.length && x[k] < upper; k++) {
      inside.add(x[k], y[k]);
    }
    if (Double.isFinite(upper)) {
      inside.add(upper, at(upper));
    }
    return inside.build(
        Double.isFinite(lower) ? -steep : left, Double.isFinite(upper) ? steep : right);
  }

  PiecewiseLinear plus(PiecewiseLinear other) {
    return merged(other, false).build(left + other.left, right + other.right);
  }

  PiecewiseLinear min(PiecewiseLinear other) {
    return merged(other, true).build(Math.max(left, other.left), Math.min(right, other.right));
  }

  private Builder merged(PiecewiseLinear other, boolean least) {
    Builder result = new Builder(x.length + other.x.length + 2);
    double before = Double.NaN;
    double ownBefore = 0;
    double leadBefore = 0;
    for (int i = 0, j = 0; i < x.length || j < other.x.length; ) {
      boolean mine = j == other.x.length || (i < x.length && x[i] <= other.x[j]);
      double point = mine ? x[i++] : other.x[j++];
      double own = mine ? y[i - 1] : at(point, i);
      double theirs = mine ? other.at(point, j) : other.y[j - 1];
      double lead = own - theirs;
      if (least && i + j == 1 && lead * (left - other.left) > 0) {
        double back = lead / (left - other.left);
        result.add(point - back, own - left * back);
      } else if (least && lead * leadBefore < 0) {
        double share = leadBefore / (leadBefore - lead);
        result.add(before + share * (point - before), ownBefore + share * (own - ownBefore));
      }
      result.add(point, least ? Math.min(own, theirs) : own + theirs);
      before = point;
      ownBefore = own;
      leadBefore = lead;
    }
    if (least && leadBefore * (right - other.right) < 0) {
      double on = leadBefore / (other.right - right);
      result.add(before + on, ownBefore + right * on);
    }
    return result;
  }

  /** Returns the cut on one state that equals the function within a range. */
  Cut cut(int state, double lower, double upper) {
    int first = after(lower);
    double slope = lower < upper ? slope(first) : 0;
    double anchor = Double.isFinite(lower) ? lower : lower < upper ? Math.min(upper, x[0]) : x[0];
    List<Kink> kinks = new ArrayList<>();
    for (int k = first; k < x.length && x[k] < upper; k++) {
      kinks.add(new Kink(state, x[k] + 0.0, slope(k + 1) - slope(k)));
    }
    SparseVector slopes = SparseVector.unit(state).times(slope);
    return new Cut(at(anchor) - slope * anchor, slopes, false, kinks);
  }
}
