package org.sddip.internal.lp;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Bounds on each column of a program. */
public record Box(double[] lower, double[] upper) implements Serializable {
  public static Box of(StageModel model) {
    return new Box(
        model.variables().stream().mapToDouble(Variable::lower).toArray(),
        model.variables().stream().mapToDouble(Variable::upper).toArray());
  }

  public static Box of(Program program) {
    return new Box(
        IntStream.range(0, program.columns()).mapToDouble(program::lower).toArray(),
        IntStream.range(0, program.columns()).mapToDouble(program::upper).toArray());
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
