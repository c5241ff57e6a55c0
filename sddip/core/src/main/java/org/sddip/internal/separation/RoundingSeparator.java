package org.sddip.internal.separation;

import java.util.List;
import java.util.function.Function;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Propagation;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.spi.Separator;

/** The built-in cutting planes: rounding of rows and of their sums, implied bounds and covers. */
public record RoundingSeparator() implements Separator {
  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public String description() {
    return "Mixed-integer rounding, implied bounds and covers (the default).";
  }

  @Override
  public Function<double[], List<Row>> forStage(StageModel model, double[] lower, double[] upper) {
    if (!appliesTo(model)) {
      return point -> List.of();
    }
    Box box = new Box(lower, upper);
    return new CuttingPlanes(model, model.demands().isEmpty() ? Propagation.of(model, box) : box);
  }

  static boolean appliesTo(StageModel model) {
    return model.variables().stream().anyMatch(Variable::integer);
  }
}
