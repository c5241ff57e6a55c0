package org.sddip.internal.lp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.model.StageModel;
import org.sddip.model.State;
import org.sddip.model.Variable;

/** Bounds on each column of a program. */
public record Box(double[] lower, double[] upper) implements Serializable {
  public static Box of(StageModel model) {
    return new Box(
        model.variables().stream().mapToDouble(Variable::lower).toArray(),
        model.variables().stream().mapToDouble(Variable::upper).toArray());
  }

  public static Box of(List<State> states) {
    return new Box(
        states.stream().mapToDouble(State::lower).toArray(),
        states.stream().mapToDouble(State::upper).toArray());
  }

  public static Box of(Program program) {
    return new Box(
        IntStream.range(0, program.columns()).mapToDouble(program::lower).toArray(),
        IntStream.range(0, program.columns()).mapToDouble(program::upper).toArray());
  }

  /** Returns the least box that holds all of some. */
  public static Box hull(List<Box> boxes) {
    Box hull = boxes.get(0).copy();
    for (Box box : boxes) {
      Arrays.setAll(hull.lower, j -> Math.min(hull.lower[j], box.lower[j]));
      Arrays.setAll(hull.upper, j -> Math.max(hull.upper[j], box.upper[j]));
    }
    return hull;
  }

  /** Returns a copy whose first columns have another box's bounds. */
  public Box startingWith(Box first) {
    Box box = copy();
    System.arraycopy(first.lower, 0, box.lower, 0, first.lower.length);
    System.arraycopy(first.upper, 0, box.upper, 0, first.upper.length);
    return box;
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

  public Box copy() {
    return new Box(lower.clone(), upper.clone());
  }

  public void fix(int column, double value) {
    lower[column] = value;
    upper[column] = value;
  }

  /** Returns the least value of a multiple of a column. */
  public double least(int column, double coefficient) {
    return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower[column] : upper[column]);
  }
}
