package org.sddip.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.Policy;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.simulation.PlanIndex.Position;
import org.sddip.model.Node;
import org.sddip.model.SparseVector;

/** Decides by a policy's plan where that lists the state, and else by its cuts. Thread-safe. */
public final class DecisionRule {
  /** Scenarios often meet in a state, so decisions by cuts are kept, up to this many values. */
  private static final long MOST_KEPT = 4_000_000;

  private final Policy policy;
  private final PlanIndex planned;
  private final Map<Position, double[]> kept = new ConcurrentHashMap<>();
  private final AtomicLong keptValues = new AtomicLong();
  private @Nullable PolicyRunner runner;

  public DecisionRule(Policy policy) {
    this.policy = policy;
    planned =
        new PlanIndex(policy.problem(), PolicyData.of(policy).followedPlan());
  }

  /** Returns the node's variables, or null if no decision is feasible. */
  public double @Nullable [] decide(Node node, double[] state) {
    Plan.Step step = planned.at(node, state, null);
    return step == null ? byCuts(node, state) : step.values();
  }

  /** Returns the decisions along a path from the start, up to any node that has none. */
  public List<double[]> follow(List<Node> path) {
    List<double[]> decisions = new ArrayList<>();
    double[] state = policy.problem().initialState();
    Plan.Step step = null;
    for (Node node : path) {
      step = planned.at(node, state, step);
      double[] values = step == null ? byCuts(node, state) : step.values();
      if (values == null) {
        break;
      }
      decisions.add(values);
      state = node.model().outgoingState(values);
    }
    return decisions;
  }

  private double @Nullable [] byCuts(Node node, double[] state) {
    // The point that a decision heads for can depend on states that only other outcomes read.
    Position position = new Position(node.index(), SparseVector.of(state));
    double[] values = kept.get(position);
    if (values == null) {
      values = runner().decide(node, state);
      if (values != null && keptValues.addAndGet(values.length + 32L) <= MOST_KEPT) {
        kept.put(position, values);
      }
    }
    return values;
  }

  /** Loading the cuts and the solver is slow, and a scenario within the plan needs neither. */
  private synchronized PolicyRunner runner() {
    if (runner == null) {
      runner = new PolicyRunner(policy.problem(), policy);
    }
    return runner;
  }
}
