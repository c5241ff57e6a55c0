package org.sddip.internal.upper;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.PlanTable;
import org.sddip.internal.plan.Recombination;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Branching;
import org.sddip.model.Node;

/** Builds a plan from a sweep, backward: each decision joins the best continuation known. */
record PlanAssembly(Context context, PlanTable table, int tries) {

  void run(List<List<Vertex>> levels) {
    for (int level = levels.size() - 1; level >= 0 && !context.mustStop(); level--) {
      Batch batch = new Batch();
      Function<Branching, List<Recombination.Target>> targets = Branchings.once(table::targets);
      Map<Vertex, Continuation.@Nullable Choice[]> choices = new LinkedHashMap<>();
      levels.get(level).forEach(vertex -> choices.put(vertex, choose(vertex, batch, targets)));
      context.solve(batch);
      choices.forEach(
          (vertex, best) -> {
            Branching branching = vertex.at.branching();
            if (Arrays.stream(best).allMatch(Objects::nonNull)) {
              table.add(branching, context.linkage.join(branching, Arrays.asList(best)));
            }
          });
    }
  }

  /** Returns the array that will hold each outcome's best choice. */
  private Continuation.@Nullable Choice[] choose(
      Vertex vertex, Batch batch, Function<Branching, List<Recombination.Target>> targets) {
    double[] state = vertex.at.state();
    Continuation.@Nullable Choice[] best = new Continuation.Choice[vertex.decisions.size()];
    Continuation known = table.serving(vertex.at.branching(), state);
    for (int k = 0; k < best.length; k++) {
      int outcome = k;
      Node node = context.node(vertex.at.nodes()[k]);
      if (known != null) {
        double[] old = known.choices.get(k).values();
        offer(best, k, node, Decisions.settle(context.problem, node, state, old));
      }
      double[] values = vertex.decisions.get(k).values();
      offer(best, k, node, values);
      if (values != null && !node.next().isEnd() && tries > 0) {
        double[] wanted = node.model().outgoingState(values);
        batch.add(
            node.index(),
            new Recombination(node.index(), state, wanted, targets.apply(node.next()), tries),
            result -> offer(best, outcome, node, result.target() < 0 ? null : result.values()));
      }
    }
    return best;
  }

  private void offer(
      Continuation.@Nullable Choice[] best, int outcome, Node node, double @Nullable [] values) {
    Continuation next =
        values == null ? null : table.serving(node.next(), node.model().outgoingState(values));
    if (values != null && next != null) {
      Continuation.Choice choice = new Continuation.Choice(values, node.model().cost(values), next);
      Continuation.Choice known = best[outcome];
      best[outcome] = known == null || choice.value() < known.value() ? choice : known;
    }
  }
}
