package org.sddip.internal.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.run.Decisions;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Follows a stored plan from the initial state, checking and pricing every step anew. */
final class PlanCheck {
  private static final double TOLERANCE = 1e-6;

  /** Turns a stored decision into one for the node as it is formulated now. */
  @FunctionalInterface
  interface Translation {
    Translation NONE = (node, state, stored) -> stored;

    double @Nullable [] apply(Node node, double[] state, double[] stored);
  }

  private record Visit(Plan part, int branching, SparseVector state) {}

  private final Problem problem;
  private final Translation translation;
  private final Map<Visit, Plan> priced = new HashMap<>();

  private PlanCheck(Problem problem, Translation translation) {
    this.problem = problem;
    this.translation = translation;
  }

  /** Returns the plan at its true value, or null if it is not feasible for the problem. */
  static @Nullable Plan price(Problem problem, Plan stored, Translation translation) {
    return new PlanCheck(problem, translation)
        .follow(stored, problem.root(), problem.initialState());
  }

  private @Nullable Plan follow(Plan part, Branching branching, double[] state) {
    if (part.steps().size() != branching.size()) {
      return null;
    }
    Visit visit = new Visit(part, branching.index(), whatIsRead(branching, state));
    if (priced.containsKey(visit)) {
      return priced.get(visit);
    }
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < branching.size(); k++) {
      Node node = problem.node(branching.nodes()[k]);
      Plan.Step stored = part.steps().get(k);
      double[] values =
          stored.node() == node.index() ? translation.apply(node, state, stored.values()) : null;
      if (values == null || !isFeasible(node.model(), state, values)) {
        return null;
      }
      Plan next = follow(stored.next(), node.next(), node.model().outgoingState(values));
      if (next == null) {
        return null;
      }
      double cost = node.model().cost(values);
      steps.add(new Plan.Step(node.index(), branching.probabilities()[k], values, cost, next));
    }
    Plan plan = Plan.of(problem.risk(), steps);
    priced.put(visit, plan);
    return plan;
  }

  private SparseVector whatIsRead(Branching branching, double[] state) {
    double[] read = new double[state.length];
    for (int node : branching.nodes()) {
      int[] incoming = problem.node(node).model().incoming();
      for (int s = 0; s < state.length; s++) {
        read[s] = incoming[s] < 0 ? read[s] : state[s];
      }
    }
    return SparseVector.of(read);
  }

  private static boolean isFeasible(StageModel model, double[] state, double[] values) {
    int[] incoming = model.incoming();
    return values.length >= model.variables().size()
        && model.variables().stream().allMatch(each -> allows(each, values[each.index()]))
        && IntStream.range(0, state.length)
            .allMatch(s -> incoming[s] < 0 || Math.abs(values[incoming[s]] - state[s]) <= TOLERANCE)
        && Decisions.isFeasible(model, values);
  }

  private static boolean allows(Variable variable, double value) {
    return value >= variable.lower() - TOLERANCE
        && value <= variable.upper() + TOLERANCE
        && (!variable.integer() || value == Math.rint(value));
  }
}
