package org.sddip.spi;

import java.io.Serializable;
import org.sddip.model.SparseVector;

/**
 * An affine lower bound on a node's value as a function of its incoming state; or, for a
 * feasibility cut, an affine function that is at most zero at every state the node can start from.
 *
 * @param constant the value at the zero state
 * @param slopes by state index
 * @param feasibility whether it restricts the state rather than bounds the value
 */
public record Cut(double constant, SparseVector slopes, boolean feasibility)
    implements Serializable {
  /** Returns the cut {@code value >= constant + slopes * state}. */
  public static Cut of(double constant, double[] slopes) {
    return new Cut(constant, SparseVector.of(slopes), false);
  }

  /** Returns the cut with these slopes that has this value at this state. */
  public static Cut through(double[] state, double value, double[] slopes) {
    SparseVector sparse = SparseVector.of(slopes);
    return new Cut(value - sparse.dot(state), sparse, false);
  }

  /** Returns the cut's value at a state. */
  public double at(double[] state) {
    return constant + slopes.dot(state);
  }
}
