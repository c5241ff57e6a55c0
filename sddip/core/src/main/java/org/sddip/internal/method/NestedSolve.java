package org.sddip.internal.method;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.Plan;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.restriction.RestrictedProblem;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Update;
import org.sddip.internal.task.Executor;
import org.sddip.spi.Cut;

/**
 * The loop at work on a restricted problem, an iteration at a time. It inherits the whole's cuts,
 * and gives back plans alone, which are priced anew: its cuts and its bound stay its own.
 */
final class NestedSolve implements AutoCloseable {
  private final Context whole;
  private final RestrictedProblem restricted;
  private final NestedLoop loop;
  private final Context own;
  private @Nullable Plan lifted;
  private int inherited;

  NestedSolve(Context whole, RestrictedProblem restricted, Executor.Factory executors) {
    this.whole = whole;
    this.restricted = restricted;
    loop = new NestedLoop(whole, restricted.problem, executors, Set.of(Component.FIRST_CUTS));
    own = loop.own;
  }

  /** Goes on to the next plan or the end of an iteration. Returns false once it can do no more. */
  boolean advance() {
    inherit();
    boolean more = loop.advance();
    Plan plan = own.draft.plan;
    if (plan != null && plan != lifted && plan.value() < whole.draft.upperBound()) {
      PlanEvaluation.settle(whole.linkage, restricted.lifted(plan))
          .ifPresent(priced -> whole.draft.offer(priced.plan));
    }
    lifted = plan;
    return more;
  }

  /** Returns what no plan of the restriction can beat. */
  double lowerBound() {
    return own.draft.lowerBound;
  }

  private void inherit() {
    int nodes = whole.problem.nodes().size();
    double factor = whole.setup.unit / own.setup.unit;
    for (Update update : whole.store.updatesSince(inherited)) {
      if (update instanceof Update.NewCut made
          && !made.cut().feasibility()
          && made.cut().isAffine()) {
        int target = made.target();
        int[] on =
            target < nodes
                ? new int[] {target}
                : whole.problem.branchings().get(target - nodes).nodes();
        Cut cut = restricted.inherited(made.cut(), on);
        own.store.apply(new Update.NewCut(target, cut.times(factor), made.family()));
      }
    }
    inherited = whole.store.version();
  }

  @Override
  public void close() {
    loop.close();
  }
}
