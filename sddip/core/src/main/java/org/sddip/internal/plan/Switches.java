package org.sddip.internal.plan;

import java.util.BitSet;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/** Finds the integer variables that switch on supply for a demand. Rounding them up is safe. */
public final class Switches {
  private Switches() {}

  public static BitSet of(StageModel model) {
    BitSet supply = new BitSet();
    for (StageModel.Demand demand : model.demands()) {
      Row row = model.rows().get(demand.row());
      for (int k = 0; k < row.terms().size(); k++) {
        int variable = row.terms().indices()[k];
        if (!model.variables().get(variable).integer() && row.terms().values()[k] > 0) {
          supply.set(variable);
        }
      }
    }
    BitSet switches = new BitSet();
    for (Row row : model.rows()) {
      if (Double.isFinite(row.lower()) != Double.isFinite(row.upper())) {
        int raising = raising(model, row.terms(), Double.isFinite(row.upper()) ? 1 : -1, supply);
        if (raising >= 0) {
          switches.set(raising);
        }
      }
    }
    return switches;
  }

  /** Returns the integer that most raises a row's limit on a single supply, or -1. */
  private static int raising(StageModel model, SparseVector terms, int sign, BitSet supply) {
    int continuous = 0;
    int best = -1;
    double most = 0;
    for (int k = 0; k < terms.size(); k++) {
      int variable = terms.indices()[k];
      double coefficient = sign * terms.values()[k];
      if (!model.variables().get(variable).integer()) {
        continuous += coefficient > 0 && supply.get(variable) ? 1 : 2;
      } else if (-coefficient > most) {
        best = variable;
        most = -coefficient;
      }
    }
    return continuous == 1 ? best : -1;
  }
}
