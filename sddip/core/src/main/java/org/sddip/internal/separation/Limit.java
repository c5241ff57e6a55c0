package org.sddip.internal.separation;

import org.sddip.model.SparseVector;

/**
 * A bound on a continuous variable that is linear in integer variables.
 *
 * @param value its value at the point being separated
 */
record Limit(SparseVector terms, double constant, double value) {
  static Limit constant(double value) {
    return new Limit(SparseVector.ZERO, value, value);
  }

  boolean exists() {
    return Double.isFinite(value);
  }
}
