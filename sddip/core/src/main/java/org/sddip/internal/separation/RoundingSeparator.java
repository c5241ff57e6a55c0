package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sddip.internal.lp.Box;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.spi.Separator;

/** Mixed-integer rounding of a node's demand rows. */
public record RoundingSeparator() implements Separator {
  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public String description() {
    return "Mixed-integer rounding of the demand rows (the default).";
  }

  @Override
  public Function<double[], List<Row>> forStage(StageModel model, double[] lower, double[] upper) {
    if (!appliesTo(model)) {
      return point -> List.of();
    }
    Box box = new Box(lower, upper);
    VariableBounds limits = new VariableBounds(model, box);
    return point -> separate(model, box, limits, point);
  }

  static boolean appliesTo(StageModel model) {
    return !model.demands().isEmpty() && model.variables().stream().anyMatch(Variable::integer);
  }

  private static List<Row> separate(
      StageModel model, Box box, VariableBounds limits, double[] point) {
    List<Row> found = new ArrayList<>();
    limits.tightenAt(point);
    for (StageModel.Demand demand : model.demands()) {
      Row row = model.rows().get(demand.row());
      if (Double.isFinite(row.lower())) {
        found.addAll(new DemandRounding(model, box, limits, point, row).rows());
      }
      if (Double.isFinite(row.upper())) {
        Row negated = Row.atLeast(row.terms().times(-1), -row.upper());
        found.addAll(new DemandRounding(model, box, limits, point, negated).rows());
      }
    }
    return found;
  }
}
