package org.sddip.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.internal.policy.PolicyData;
import org.sddip.model.Node;

/** Decides by a policy's plan where that lists the state, and else by its cuts. Thread-safe. */
public final class DecisionRule {
  private final Policy policy;
  private final PlanIndex planned;
  private @Nullable PolicyRunner runner;

  public DecisionRule(Policy policy) {
    this.policy = policy;
    planned = new PlanIndex(policy.problem(), PolicyData.of(policy).followedPlan());
  }

  /** Returns the node's variables, or null if no decision is feasible. */
  public double @Nullable [] decide(Node node, double[] state) {
    Plan.Step step = planned.at(node, state, null);
    return step == null ? runner().decide(node, state) : step.values();
  }

  /** Returns the decisions along a path from the start, up to any node that has none. */
  public List<double[]> follow(List<Node> path) {
    List<double[]> decisions = new ArrayList<>();
    double[] state = policy.problem().initialState();
    Plan.Step step = null;
    for (Node node : path) {
      step = planned.at(node, state, step);
      double[] values = step == null ? runner().decide(node, state) : step.values();
      if (values == null) {
        break;
      }
      decisions.add(values);
      state = node.model().outgoingState(values);
    }
    return decisions;
  }

  /** Loading the cuts and the solver is slow, and a scenario within the plan needs neither. */
  private synchronized PolicyRunner runner() {
    if (runner == null) {
      runner = new PolicyRunner(policy.problem(), policy);
    }
    return runner;
  }
}
