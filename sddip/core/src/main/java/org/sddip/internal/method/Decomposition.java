package org.sddip.internal.method;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.Status;
import org.sddip.internal.lower.Floors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.HandOver;
import org.sddip.internal.schedule.Loop;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.task.Executor;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;

/** Stochastic dual dynamic integer programming: the components that apply, in one {@link Loop}. */
public final class Decomposition {
  private Decomposition() {}

  /**
   * Solves into the run's draft and the store.
   *
   * @param handOver asked after each integer iteration whether another method should take over
   */
  public static void solve(Run run, Store store, Executor.Factory executors, HandOver handOver) {
    ResultDraft draft = run.draft();
    Checkpoints checkpoints = new Checkpoints(run, store);
    try (checkpoints;
        Context context = new Context(run, store, executors, handOver)) {
      new Loop(context, new Components(context).all()).run();
      draft.cuts.addAll(context.trace());
      context.stopping.conclude();
      if (Double.isInfinite(draft.upperBound()) && draft.status != Status.INFEASIBLE) {
        draft.firstSteps = run.inOvertime(() -> decideByCuts(context));
      }
    }
  }

  /**
   * Offers another method's run a first plan and a first bound, unless it has a plan or wants none.
   */
  static void open(Run run, Executor.Factory executors) {
    if (run.draft().plan == null
        && Setting.START_PLAN.isOn(run.options().settings())
        && LatticePlan.isWorthTrying(run.problem())) {
      try (Context context = new Context(run, recall(run, null), executors, HandOver.NEVER)) {
        new Loop(context, new Components(context).opening()).run();
      }
    }
  }

  /** Returns what is known at the start, and puts a resumed policy's bounds into the draft. */
  public static Store recall(Run run, @Nullable PolicyData resumed) {
    Store store = new Store(new Setup(run.scaling(), run.options(), run.solvers()));
    if (resumed != null) {
      resumed.restated(store.setup()).forEach(store::apply);
      run.draft().lowerBound = resumed.lowerBound();
      resumed.offerTo(run);
    }
    return store;
  }

  /** Returns no decisions while the first stage's cost-to-go has no bound at all. */
  private static List<Plan.Step> decideByCuts(Context context) {
    Branching root = context.problem.root();
    List<Branching> next =
        Arrays.stream(root.nodes()).mapToObj(n -> context.node(n).next()).distinct().toList();
    if (!next.stream().allMatch(context.store::bounds)) {
      new Floors(context).runOnce();
    }
    Question<Decision> decide = Question.decide(context.tolerance(), context.workLimit());
    return next.stream().allMatch(context.store::bounds)
        ? Decision.steps(root, context.ask(context.start(), decide))
        : List.of();
  }
}
