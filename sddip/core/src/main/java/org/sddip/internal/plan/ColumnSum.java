package org.sddip.internal.plan;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** An expression in a program's columns. */
record ColumnSum(SparseVector terms, double constant) {
  static ColumnSum constant(double value) {
    return new ColumnSum(SparseVector.ZERO, value);
  }

  static ColumnSum column(int column) {
    return new ColumnSum(new SparseVector(new int[] {column}, new double[] {1}), 0);
  }

  ColumnSum plus(double factor, ColumnSum other) {
    return new ColumnSum(
        other.terms.size() == 0
            ? terms
            : SparseVector.builder().add(terms, 1).add(other.terms, factor).build(),
        constant + factor * other.constant);
  }

  Row between(double lower, double upper) {
    return new Row(terms, lower - constant, upper - constant);
  }
}
