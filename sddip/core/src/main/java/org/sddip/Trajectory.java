package org.sddip;

import java.util.List;

/**
 * What a policy decides along one scenario.
 *
 * @param decisions one for each node of the scenario, in order
 * @param feasible false if the policy reached a node where no decision is feasible. The decisions
 *     then end before that node. It cannot happen to a policy that has a plan.
 */
public record Trajectory(List<StageDecision> decisions, boolean feasible) {
  /** Keeps a copy of the decisions. */
  public Trajectory {
    decisions = List.copyOf(decisions);
  }

  /** Returns the sum of the decisions' objectives. */
  public double objective() {
    return decisions.stream().mapToDouble(StageDecision::objective).sum();
  }
}
