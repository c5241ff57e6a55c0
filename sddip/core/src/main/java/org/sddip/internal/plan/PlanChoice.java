package org.sddip.internal.plan;

/** A settled decision of a node, and a continuation that serves the state which it hands on. */
public record PlanChoice(double[] values, double cost, Continuation next) {
  public double value() {
    return cost + next.value();
  }
}
