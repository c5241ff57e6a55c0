package org.sddip.internal.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;
import org.sddip.model.State;

/** A plan's steps by node and incoming state. Where it has several, the best is kept. */
public final class PlanIndex {
  /** A node, and the part of the incoming state that it reads. */
  record Position(int node, SparseVector state) {
    static Position of(Node node, double[] state) {
      int[] incoming = node.model().incoming();
      double[] read = Vectors.of(incoming.length, s -> incoming[s] < 0 ? 0 : state[s]);
      return new Position(node.index(), SparseVector.of(read));
    }
  }

  private final Map<Position, Plan.Step> steps = new HashMap<>();
  private final Problem problem;

  public PlanIndex(Problem problem, @Nullable Plan plan) {
    this.problem = problem;
    if (plan == null) {
      return;
    }
    Set<Map.Entry<Plan, SparseVector>> listed = new HashSet<>();
    Deque<Map.Entry<Plan, double[]>> open = new ArrayDeque<>();
    BiConsumer<Plan, double[]> reach =
        (part, state) -> {
          if (listed.add(Map.entry(part, SparseVector.of(state)))) {
            open.add(Map.entry(part, state));
          }
        };
    reach.accept(plan.compact(), problem.initialState());
    while (!open.isEmpty()) {
      Map.Entry<Plan, double[]> at = open.remove();
      for (Plan.Step step : at.getKey().steps()) {
        Node node = problem.node(step.node());
        steps.merge(Position.of(node, at.getValue()), step, PlanIndex::better);
        double[] stored = node.model().outgoingState(step.values());
        reach.accept(step.next(), stored);
        // A state that passes through is handed on as it came, not as a solver rounded its copy.
        double[] passed =
            node.model().outgoingState(node.model().startingFrom(at.getValue(), step.values()));
        if (!Arrays.equals(passed, stored) && differByRounding(passed, stored)) {
          reach.accept(step.next(), passed);
        }
      }
    }
  }

  /**
   * Returns the step from this state, or null if the plan is not known to come to it.
   *
   * @param previous the step that handed on the state, if it was the plan's. States that pass
   *     through a stage combine in too many ways to list, so only this keeps a path on its plan.
   */
  public Plan.@Nullable Step at(Node node, double[] state, Plan.@Nullable Step previous) {
    Plan.Step best = steps.get(Position.of(node, state));
    for (Plan.Step step : previous == null ? List.<Plan.Step>of() : previous.next().steps()) {
      if (step.node() == node.index()) {
        best = best == null ? step : better(best, step);
      }
    }
    return best == null
        ? null
        : Plans.withValues(best, node.model().startingFrom(state, best.values()));
  }

  private boolean differByRounding(double[] one, double[] other) {
    for (State state : problem.states()) {
      int s = state.index();
      double range = state.upper() - state.lower();
      double allowed = 1e-6 * (Math.abs(one[s]) + (Double.isFinite(range) ? range : 1));
      if (Math.abs(one[s] - other[s]) > (state.integer() ? 0 : allowed)) {
        return false;
      }
    }
    return true;
  }

  private static Plan.Step better(Plan.Step one, Plan.Step other) {
    return other.cost() + other.next().value() < one.cost() + one.next().value() ? other : one;
  }
}
