package org.sddip.internal.separation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Rounds one demand row. Each continuous term is either replaced by its limit from above, or
 * written as its limit from below plus a rest that stays in the row. The choices are improved
 * greedily.
 */
final class RowRounding {
  private static final double LEAST_EFFICACY = 1e-3;
  private static final double NOISE = 1e-7;

  /** A continuous term, with its limits from above and from below. */
  private record Term(
      int column,
      double coefficient,
      VariableBound above,
      VariableBound below,
      double rest,
      double slack) {}

  private final List<Term> terms = new ArrayList<>();
  private final BitSet keepsRest = new BitSet();
  private final Knapsack knapsack;
  private final Box box;
  private boolean bounded = true;

  /** Takes the row {@code row >= demand}. */
  RowRounding(StageModel model, Box box, VariableBounds limits, double[] point, Row demand) {
    SparseVector row = demand.terms();
    this.box = box;
    knapsack = new Knapsack(point, box, demand.lower());
    for (int k = 0; k < row.size(); k++) {
      int column = row.indices()[k];
      double coefficient = row.values()[k];
      if (model.variables().get(column).integer()) {
        knapsack.addInteger(column, coefficient);
        continue;
      }
      VariableBound above = limits.above(column, coefficient);
      VariableBound below = limits.above(column, -coefficient);
      double rest = coefficient * (point[column] - below.value());
      double slack = coefficient * (above.value() - point[column]);
      Term term = new Term(column, coefficient, above, below, rest, slack);
      if (!above.exists() && !below.exists()) {
        bounded = false;
        return;
      }
      keepsRest.set(terms.size(), term.rest < term.slack - NOISE);
      terms.add(term);
      enter(terms.size() - 1, 1);
    }
  }

  /** Returns the violated roundings: of the first choices, and of the improved ones. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    if (!bounded) {
      return rows;
    }
    Knapsack.Rounding first = knapsack.best();
    addRow(first, rows);
    Knapsack.Rounding best = first;
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      if (Math.min(term.rest, term.slack) > NOISE
          || (keepsRest.get(t) && term.above.terms().size() > 0 && term.above.exists())) {
        best = tryFlip(t, best);
      }
    }
    if (best.efficacy() > first.efficacy()) {
      addRow(best, rows);
    }
    return rows;
  }

  private Knapsack.Rounding tryFlip(int t, Knapsack.Rounding best) {
    if (!terms.get(t).above.exists() || !terms.get(t).below.exists()) {
      return best;
    }
    flip(t);
    Knapsack.Rounding flipped = knapsack.best();
    if (flipped.efficacy() > best.efficacy() + NOISE) {
      return flipped;
    }
    flip(t);
    return best;
  }

  private void flip(int t) {
    enter(t, -1);
    keepsRest.flip(t);
    enter(t, 1);
  }

  private void enter(int t, int times) {
    Term term = terms.get(t);
    knapsack.add(times * term.coefficient, keepsRest.get(t) ? term.below : term.above);
    knapsack.addRest(keepsRest.get(t) ? times * term.rest : 0);
  }

  private void addRow(Knapsack.Rounding rounding, List<Row> rows) {
    if (!(rounding.efficacy() > LEAST_EFFICACY)) {
      return;
    }
    SparseVector.Builder row = SparseVector.builder();
    double side = knapsack.round(rounding.divisor(), row);
    for (int t = keepsRest.nextSetBit(0); t >= 0; t = keepsRest.nextSetBit(t + 1)) {
      Term term = terms.get(t);
      row.add(term.column, term.coefficient).add(term.below.terms(), -term.coefficient);
      side += term.coefficient * term.below.constant();
    }
    SparseVector noisy = row.build();
    for (int k = 0; k < noisy.size(); k++) {
      if (Math.abs(noisy.values()[k]) < NOISE) {
        row.add(noisy.indices()[k], -noisy.values()[k]);
        side += box.least(noisy.indices()[k], -noisy.values()[k]);
      }
    }
    if (Double.isFinite(side)) {
      rows.add(Row.atLeast(row.build(), side));
    }
  }
}
