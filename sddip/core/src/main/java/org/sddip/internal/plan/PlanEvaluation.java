package org.sddip.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.run.Decisions;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;

/**
 * Follows a sketch of a plan from the initial state, and checks and prices every step anew. A part
 * that has been priced from one state is not priced again from the others that it serves.
 */
public final class PlanEvaluation {
  /** Turns a sketched decision into a feasible one from a state, or gives null. */
  @FunctionalInterface
  public interface Settlement {
    double @Nullable [] apply(Problem problem, Node node, double[] state, double[] sketched);
  }

  /** A part being priced from a state. Its next outcome's decision waits for its continuation. */
  private static final class Open {
    final Plan part;
    final Branching branching;
    final double[] state;
    final List<Continuation.Choice> choices = new ArrayList<>();
    double[] waiting = {};

    Open(Plan part, Branching branching, double[] state) {
      this.part = part;
      this.branching = branching;
      this.state = state;
    }
  }

  private record Place(Plan part, int branching) {}

  private final Linkage linkage;
  private final Problem problem;
  private final Map<Place, List<Continuation>> priced = new HashMap<>();
  private final Deque<Open> path = new ArrayDeque<>();

  private PlanEvaluation(Linkage linkage) {
    this.linkage = linkage;
    problem = linkage.problem;
  }

  /** Prices a solver's solutions; nothing if one is not feasible once it is rounded. */
  public static Optional<Continuation> settle(Linkage linkage, Plan sketch) {
    return price(linkage, sketch, Decisions::settle);
  }

  /** Checks a plan that has been settled before, and changes no decision. */
  public static Optional<Continuation> adopt(Linkage linkage, Plan plan) {
    return price(
        linkage, plan, (problem, node, at, values) -> Decisions.check(node.model(), at, values));
  }

  /** Returns the plan at its true value, or nothing if it is not feasible for the problem. */
  public static Optional<Continuation> price(Linkage linkage, Plan sketch, Settlement settlement) {
    return Optional.ofNullable(new PlanEvaluation(linkage).follow(sketch, settlement));
  }

  private @Nullable Continuation follow(Plan sketch, Settlement settlement) {
    path.push(new Open(sketch, problem.root(), problem.initialState()));
    while (true) {
      Open open = path.element();
      if (open.part.steps().size() != open.branching.size()) {
        return null;
      }
      if (open.choices.size() < open.branching.size()) {
        if (!step(open, settlement)) {
          return null;
        }
        continue;
      }
      path.pop();
      Continuation done =
          open.branching.isEnd() ? Continuation.END : linkage.join(open.branching, open.choices);
      if (path.isEmpty()) {
        return done;
      }
      known(open.part, open.branching).add(done);
      choose(path.element(), done);
    }
  }

  private boolean step(Open open, Settlement settlement) {
    Node node = problem.node(open.branching.nodes()[open.choices.size()]);
    Plan.Step sketched = open.part.steps().get(open.choices.size());
    double[] values =
        sketched.node() != node.index()
            ? null
            : settlement.apply(problem, node, open.state, sketched.values());
    if (values == null) {
      return false;
    }
    open.waiting = values;
    double[] state = node.model().outgoingState(values);
    for (Continuation next : known(sketched.next(), node.next())) {
      if (next.region.contains(state)) {
        choose(open, next);
        return true;
      }
    }
    path.push(new Open(sketched.next(), node.next(), state));
    return true;
  }

  private void choose(Open open, Continuation next) {
    StageModel model = problem.node(open.branching.nodes()[open.choices.size()]).model();
    open.choices.add(new Continuation.Choice(open.waiting, model.cost(open.waiting), next));
  }

  private List<Continuation> known(Plan part, Branching branching) {
    return priced.computeIfAbsent(new Place(part, branching.index()), unused -> new ArrayList<>());
  }
}
