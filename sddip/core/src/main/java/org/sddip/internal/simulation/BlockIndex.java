package org.sddip.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.partition.BlockPlans;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Looks a state up in the plan of each block, and joins their decisions. */
final class BlockIndex {
  private final BlockPlans plans;
  private final List<Problem> problems = new ArrayList<>();
  private final List<PlanIndex> indexes = new ArrayList<>();

  BlockIndex(Problem whole, BlockPlans plans) {
    this.plans = plans;
    for (Plan plan : plans.plans()) {
      Problem own = plans.partition().problem(whole, problems.size(), node -> List.of());
      problems.add(own);
      indexes.add(new PlanIndex(own, plan));
    }
  }

  /**
   * Returns the node's variables, or null if some plan is not known to come to the state.
   *
   * @param steps for each block the step that handed on the state, if any; they become the new ones
   */
  double @Nullable [] at(Node node, double[] state, Plan.@Nullable Step[] steps) {
    boolean known = true;
    for (int b = 0; b < steps.length; b++) {
      double[] own = Programs.gather(plans.partition().states(b), state);
      steps[b] = indexes.get(b).at(problems.get(b).node(node.index()), own, steps[b]);
      known &= steps[b] != null;
    }
    return known
        ? plans.joined(node.index(), b -> Objects.requireNonNull(steps[b]).values())
        : null;
  }

  int blocks() {
    return indexes.size();
  }
}
