package org.sddip.internal.separation;

import org.sddip.model.SparseVector;

/** A bound on a continuous variable that is linear in integers, and its value at the point. */
record VariableBound(SparseVector terms, double constant, double value) {
  static VariableBound constant(double value) {
    return new VariableBound(SparseVector.ZERO, value, value);
  }

  boolean exists() {
    return Double.isFinite(value);
  }
}
