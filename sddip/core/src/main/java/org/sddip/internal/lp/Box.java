package org.sddip.internal.lp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/** Bounds on each column of a program. */
public record Box(double[] lower, double[] upper) implements Serializable {
  public static Box of(StageModel model) {
    Box box = new Box(new double[model.costs().length], new double[model.costs().length]);
    for (Variable each : model.variables()) {
      box.lower[each.index()] = each.lower();
      box.upper[each.index()] = each.upper();
    }
    return box;
  }

  public static Box of(List<State> states) {
    return new Box(
        states.stream().mapToDouble(State::lower).toArray(),
        states.stream().mapToDouble(State::upper).toArray());
  }

  public static Box empty(int size) {
    return new Box(
        Vectors.filled(size, Double.POSITIVE_INFINITY),
        Vectors.filled(size, Double.NEGATIVE_INFINITY));
  }

  /** Returns the least box that holds all of some. */
  public static Box hull(List<Box> boxes) {
    Box hull = empty(boxes.get(0).lower.length);
    for (Box box : boxes) {
      Arrays.setAll(hull.lower, j -> Math.min(hull.lower[j], box.lower[j]));
      Arrays.setAll(hull.upper, j -> Math.max(hull.upper[j], box.upper[j]));
    }
    return hull;
  }

  public void include(int column, double value) {
    lower[column] = Math.min(lower[column], value);
    upper[column] = Math.max(upper[column], value);
  }

  public Box widen(double[] point) {
    Arrays.setAll(lower, j -> Math.min(lower[j], point[j]));
    Arrays.setAll(upper, j -> Math.max(upper[j], point[j]));
    return this;
  }

  /** Narrows to a box of states, given the column of each state or -1. */
  public void narrow(int[] columns, Box states) {
    for (int s = 0; s < states.lower.length; s++) {
      if (columns[s] >= 0) {
        lower[columns[s]] = Math.max(lower[columns[s]], states.lower[s]);
        upper[columns[s]] = Math.min(upper[columns[s]], states.upper[s]);
      }
    }
  }

  public boolean isSame(@Nullable Box other) {
    return other != null && Arrays.equals(lower, other.lower) && Arrays.equals(upper, other.upper);
  }

  public Box copy() {
    return new Box(lower.clone(), upper.clone());
  }

  /** Fixes the first coordinates of a state, given the column of each or -1. */
  public Box fix(int[] columns, double[] state, int coordinates) {
    for (int s = 0; s < coordinates; s++) {
      if (columns[s] >= 0) {
        fix(columns[s], state[s]);
      }
    }
    return this;
  }

  /** Becomes equal to another box on its own columns, and tells a solver of each change. */
  public void become(Box other, Solver solver) {
    for (int j = 0; j < lower.length; j++) {
      if (other.lower[j] != lower[j] || other.upper[j] != upper[j]) {
        lower[j] = other.lower[j];
        upper[j] = other.upper[j];
        solver.setBounds(j, lower[j], upper[j]);
      }
    }
  }

  public void fix(int column, double value) {
    lower[column] = value;
    upper[column] = value;
  }

  /** Returns the least value of a multiple of a column. */
  public double least(int column, double coefficient) {
    return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower[column] : upper[column]);
  }

  /** Returns the least that an expression can be. */
  public double least(SparseVector terms) {
    return end(terms, lower, upper);
  }

  public double most(SparseVector terms) {
    return end(terms, upper, lower);
  }

  static double end(SparseVector terms, double[] ifPositive, double[] ifNegative) {
    double sum = 0;
    for (int k = 0; k < terms.size(); k++) {
      sum +=
          terms.values()[k] * (terms.values()[k] > 0 ? ifPositive : ifNegative)[terms.indices()[k]];
    }
    return sum;
  }

  /** Returns a copy with some columns fixed at the whole numbers nearest to a point. */
  public Box withRounded(int[] columns, double[] point) {
    Box fixed = copy();
    Arrays.stream(columns).forEach(column -> fixed.fix(column, Math.rint(point[column])));
    return fixed;
  }
}
