package org.sddip.internal.plan;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;
/** An expression in a program's columns. */
record Sum(SparseVector terms, double constant) {
  static Sum constant(double value) {
    return new Sum(SparseVector.ZERO, value);
  }

  static Sum column(int column) {
    return new Sum(new SparseVector(new int[] {column}, new double[] {1}), 0);
  }

  Sum plus(double factor, Sum other) {
    return new Sum(
        other.terms.size() == 0 ? terms : SparseVector.builder().add(terms, 1).add(other.terms, factor).build(),
        constant + factor * other.constant);
  }

  Row between(double lower, double upper) {
    return new Row(terms, lower - constant, upper - constant);
  }
}
