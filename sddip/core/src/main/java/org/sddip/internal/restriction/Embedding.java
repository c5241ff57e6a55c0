package org.sddip.internal.restriction;

import java.io.Serializable;
import org.sddip.internal.lp.Programs;
import org.sddip.model.LazyConstraints;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * Places the solutions of a reduced stage among the whole stage's variables.
 *
 * @param kept the variables that stay, ascending
 * @param given a value for each of the others
 */
record Embedding(int[] kept, double[] given) implements Serializable {
  private record Lazy(LazyConstraints whole, Embedding embedding, int[] columns)
      implements LazyConstraints {
    @Override
    public int size() {
      return whole.size();
    }

    @Override
    public Row row(int number) {
      return embedding.reduced(whole.row(number), columns);
    }

    @Override
    public int[] violated(double[] values, double tolerance) {
      return whole.violated(embedding.expanded(values), tolerance);
    }

    @Override
    public double[] termData() {
      return whole.termData();
    }

    @Override
    public double[] boundData() {
      return whole.boundData();
    }
  }

  double[] expanded(double[] values) {
    double[] all = given.clone();
    for (int k = 0; k < kept.length; k++) {
      all[kept[k]] = values[k];
    }
    return all;
  }

  double[] reduced(double[] values) {
    return Programs.gather(kept, values);
  }

  /** Takes each variable's place among those that stay, or -1. */
  Row reduced(Row row, int[] columns) {
    SparseVector.Builder terms = SparseVector.builder();
    double fixed = 0;
    for (int k = 0; k < row.terms().size(); k++) {
      int j = row.terms().indices()[k];
      if (columns[j] >= 0) {
        terms.add(columns[j], row.terms().values()[k]);
      } else {
        fixed += row.terms().values()[k] * given[j];
      }
    }
    return new Row(terms.build(), row.lower() - fixed, row.upper() - fixed);
  }

  LazyConstraints reduced(LazyConstraints lazy, int[] columns) {
    return lazy.size() == 0 ? lazy : new Lazy(lazy, this, columns);
  }
}
