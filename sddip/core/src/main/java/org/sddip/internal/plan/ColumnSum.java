package org.sddip.internal.plan;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** An expression in a program's columns. */
record ColumnSum(SparseVector terms, double constant) {
  static ColumnSum constant(double value) {
    return new ColumnSum(SparseVector.ZERO, value);
  }

  static ColumnSum column(int column) {
    return new ColumnSum(SparseVector.unit(column), 0);
  }

  ColumnSum plus(double factor, ColumnSum other) {
    SparseVector sum = other.terms.size() == 0 ? terms : terms.plus(factor, other.terms);
    return new ColumnSum(sum, constant + factor * other.constant);
  }

  Row between(double lower, double upper) {
    return new Row(terms, lower - constant, upper - constant);
  }
}
