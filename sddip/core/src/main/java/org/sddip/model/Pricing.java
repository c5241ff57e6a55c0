package org.sddip.model;

import java.io.Serializable;

/** Restates a solver's solution at its true cost, free of the slack that a solver may leave. */
@FunctionalInterface
public interface Pricing extends Serializable {
  /** Takes solutions as they are. */
  Pricing AS_SOLVED = (node, values) -> {};

  /**
   * Recomputes, in place, the variables that follow from the real decisions. On entry the incoming
   * states are exact, integers are whole and bounds hold. The result must satisfy the node's rows.
   */
  void settle(Node node, double[] values);

  /**
   * Returns the states, by index, on which the price of a settled decision depends: from another
   * value of one of them, {@link #settle} might find it cheaper. A plan uses one decision for all
   * the states from which it is feasible, as long as they agree in these.
   */
  default int[] pricedStates(Node node, double[] values) {
    return new int[0];
  }
}
