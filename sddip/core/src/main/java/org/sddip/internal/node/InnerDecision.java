package org.sddip.internal.node;

import java.io.Serializable;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.model.SparseVector;

/**
 * A feasible decision that ends within the inner approximation of its cost-to-go.
 *
 * @param cost of the stage and of the rays taken; infinite where none was found
 * @param mixture the share of each point of the cost-to-go
 * @param values the node's variables; empty where they were not asked for
 */
public record InnerDecision(double cost, SparseVector mixture, double[] values)
    implements Serializable {
  public static final InnerDecision NONE =
      new InnerDecision(Double.POSITIVE_INFINITY, SparseVector.ZERO, new double[0]);

  /** Returns the bound that it gives on the node's value, at the points' present values. */
  public double value(InnerApproximation inner) {
    double sum = cost;
    for (int k = 0; k < mixture.size(); k++) {
      sum += mixture.values()[k] * inner.get(mixture.indices()[k]).value();
    }
    return sum;
  }

  public boolean exists() {
    return Double.isFinite(cost);
  }

  public InnerDecision withValues(double[] other) {
    return new InnerDecision(cost, mixture, other);
  }
}
