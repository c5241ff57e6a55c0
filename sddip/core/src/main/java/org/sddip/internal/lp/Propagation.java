package org.sddip.internal.lp;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Propagates bounds through the rows of one stage problem. */
public final class Propagation {
  private static final int ROUNDS = 8;
  private static final double INTEGER_SLACK = 1e-5;
  private static final double LARGEST_TERM = 1e8;

  private Propagation() {}

  /** Returns the bounds that a model's rows imply within a box. */
  public static Box of(StageModel model, Box start) {
    Box box = start.copy();
    boolean changed = true;
    for (int round = 0; changed && round < ROUNDS; round++) {
      changed = false;
      for (Row row : model.rows()) {
        changed |= narrow(model, box, row.terms(), 1, row.upper());
        changed |= narrow(model, box, row.terms(), -1, -row.lower());
      }
    }
    return box;
  }

  /** Narrows the box by the row {@code sign * terms <= limit}. */
  private static boolean narrow(
      StageModel model, Box box, SparseVector terms, int sign, double limit) {
    if (limit == Double.POSITIVE_INFINITY) {
      return false;
    }
    double room = limit;
    int unbounded = 0;
    for (int k = 0; k < terms.size(); k++) {
      double least = box.least(terms.indices()[k], sign * terms.values()[k]);
      unbounded += isUsable(least) ? 0 : 1;
      room -= isUsable(least) ? least : 0;
    }
    boolean changed = false;
    for (int k = 0; k < terms.size() && unbounded <= 1; k++) {
      int column = terms.indices()[k];
      double coefficient = sign * terms.values()[k];
      double least = box.least(column, coefficient);
      if (unbounded == (isUsable(least) ? 0 : 1)) {
        double end = (room + (unbounded == 0 ? least : 0)) / coefficient;
        changed |= moveEnd(box, model.variables().get(column), coefficient > 0, end);
      }
    }
    return changed;
  }

  /** A huge term would swallow the others' digits, and counts as infinite. */
  private static boolean isUsable(double term) {
    return Math.abs(term) <= LARGEST_TERM;
  }

  /** A move that would empty the range is left out: the solver finds that infeasibility itself. */
  private static boolean moveEnd(Box box, Variable variable, boolean upper, double end) {
    int j = variable.index();
    double whole = upper ? Math.floor(end + INTEGER_SLACK) : Math.ceil(end - INTEGER_SLACK) + 0.0;
    double value = variable.integer() ? whole : end;
    double[] side = upper ? box.upper() : box.lower();
    if (value < box.lower()[j]
        || value > box.upper()[j]
        || Math.abs(value - side[j]) <= 1e-6 * (1 + Math.abs(value))) {
      return false;
    }
    side[j] = value;
    return true;
  }
}
