package org.sddip.internal.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;

/** A plan's steps by node and incoming state. Where it has several, the best is kept. */
public final class PlanIndex {
  /** A node, and the part of the incoming state that it reads. */
  record Position(int node, SparseVector state) {
    static Position of(Node node, IntToDoubleFunction state) {
      int[] incoming = node.model().incoming();
      double[] read =
          IntStream.range(0, incoming.length)
              .mapToDouble(s -> incoming[s] < 0 ? 0 : state.applyAsDouble(s))
              .toArray();
      return new Position(node.index(), SparseVector.of(read));
    }
  }

  private final Map<Position, Plan.Step> steps = new HashMap<>();

  public PlanIndex(Problem problem, @Nullable Plan plan) {
    for (Plan part : plan == null ? List.<Plan>of() : plan.parts()) {
      for (Plan.Step step : part.steps()) {
        Node node = problem.node(step.node());
        Position position = Position.of(node, s -> step.values()[node.model().incoming()[s]]);
        steps.merge(position, step, (one, other) -> value(other) < value(one) ? other : one);
      }
    }
  }

  /** Returns the step from this state, or null if the plan never comes to it. */
  public Plan.@Nullable Step at(Node node, double[] state) {
    return steps.get(Position.of(node, s -> state[s]));
  }

  private static double value(Plan.Step step) {
    return step.cost() + step.next().value();
  }
}
