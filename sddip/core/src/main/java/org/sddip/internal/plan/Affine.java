package org.sddip.internal.plan;

import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** An expression in a program's columns. */
record Affine(SparseVector terms, double constant) {
  static Affine constant(double value) {
    return new Affine(SparseVector.ZERO, value);
  }

  static Affine column(int column) {
    return new Affine(new SparseVector(new int[] {column}, new double[] {1}), 0);
  }

  Affine plus(double factor, Affine other) {
    return new Affine(
        other.terms.size() == 0
            ? terms
            : SparseVector.builder().add(terms, 1).add(other.terms, factor).build(),
        constant + factor * other.constant);
  }

  Row between(double lower, double upper) {
    return new Row(terms, lower - constant, upper - constant);
  }
}
