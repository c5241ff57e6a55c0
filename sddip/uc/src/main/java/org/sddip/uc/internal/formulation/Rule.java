package org.sddip.uc.internal.formulation;

import java.io.Serializable;
import java.util.List;
import org.sddip.model.StageModel;

/** One step of pricing a solution anew: sets variables that follow from status and output. */
@FunctionalInterface
interface Rule extends Serializable {
  void apply(StageModel model, double[] values);

  /** Sets a variable to the largest of some forms, or to 0 if that is larger. */
  static Rule largest(Linear variable, List<Linear> forms) {
    int column = variable.index();
    Linear[] candidates = forms.toArray(Linear[]::new);
    return (model, values) -> {
      double largest = 0;
      for (Linear form : candidates) {
        largest = Math.max(largest, form.value(values));
      }
      values[column] = largest;
    };
  }

  /** Moves a variable to the nearest value between two forms. */
  static Rule between(Linear variable, Linear lower, Linear upper) {
    int column = variable.index();
    return (model, values) ->
        values[column] =
            Math.max(lower.value(values), Math.min(upper.value(values), values[column]));
  }
}
