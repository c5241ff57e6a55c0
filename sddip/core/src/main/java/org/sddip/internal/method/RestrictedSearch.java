package org.sddip.internal.method;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.Plan;
import org.sddip.SolveOptions;
import org.sddip.internal.lower.BlockPrices;
import org.sddip.internal.lp.Box;
import org.sddip.internal.node.Findings;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.restriction.RestrictedProblem;
import org.sddip.internal.run.Run;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.HandOver;
import org.sddip.internal.schedule.Loop;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.internal.task.Executor;
import org.sddip.spi.Cut;

/**
 * Looks for plans in the problem that is left once all is fixed that the blocks' prices do not leave
 * in doubt. The same loop solves it, a piece at a time. Its cuts and bounds stay its own.
 */
final class RestrictedSearch extends Step {
  private record Search(RestrictedProblem restricted, Context context, Loop loop) {}

  private final BlockPrices prices;
  private final Executor.Factory executors;
  private @Nullable Search search;
  private @Nullable Plan lifted;
  private List<Box> used = List.of();
  private int inherited;
  private long workCounted;

  RestrictedSearch(Context context, BlockPrices prices, Executor.Factory executors) {
    super(context, Side.UPPER);
    this.prices = prices;
    this.executors = executors;
  }

  @Override
  protected boolean isDue() {
    return search != null || (!prices.taken.isEmpty() && used.isEmpty());
  }

  @Override
  protected void run() {
    if (search == null) {
      used = prices.taken;
      search = RestrictedProblem.of(context.setup, used, Boolean.getBoolean("ints")).map(this::begin).orElse(null);
    }
    Search own = search;
    if (own == null) {
      System.err.println("no restriction");
      return;
    }
    inherit(own);
    Run run = own.context.run;
    boolean more = own.loop.advance(() -> run.draft.plan == lifted);
    Findings findings = new Findings();
    findings.work = own.context.totalWork() - workCounted;
    workCounted += findings.work;
    context.absorb(findings);
    Plan plan = run.draft.plan;
    if (plan != null && plan != lifted) {
      lifted = plan;
      PlanEvaluation.settle(context.linkage, own.restricted.lifted(plan))
          .ifPresent(whole -> context.draft.offer(whole.plan));
      System.err.println("lifted " + plan.value() + " " + context.draft.upperBound() + " parts " + plan.parts().size() + " own bound " + run.draft.lowerBound + " at " + context.run.seconds());
    }
    context.stopping.endIteration(Component.RESTRICTION.label());
    if (!more) {
      close();
    }
  }

  private Search begin(RestrictedProblem restricted) {
    System.err.println("share " + restricted.share() + " states " + restricted.problem.states().size() + " at " + context.run.seconds());
    Set<Component> without = EnumSet.of(Component.FIRST_CUTS, Component.ESTIMATE, Component.PATHS);
    without.addAll(context.options.without());
    SolveOptions options =
        context.options.toBuilder()
            .without(without)
            .gap(0)
            .iterations(Integer.MAX_VALUE)
            .timeLimit(Double.POSITIVE_INFINITY)
            .cancelled(context::mustStop)
            .listener(progress -> { if (Boolean.getBoolean("nested") && !progress.phase().equals("relaxed")) System.err.printf("   %s it %d %.8g %.8g %.1f%n", progress.phase(), progress.iteration(), progress.bounds().lower(), progress.bounds().upper(), progress.seconds()); })
            .stoppingRules(List.of())
            .forwardPass(null)
            .upperBound(null)
            .verifyCuts(false)
            .build();
    Run run = context.run.within(restricted.problem, options);
    Store store = new Store(new Setup(run.scaling(), options, run.solvers));
    Context own = new Context(run, store, executors, HandOver.NEVER);
    inherited = 0;
    workCounted = 0;
    return new Search(restricted, own, new Loop(own, new Components(own, executors).all()));
  }

  private void inherit(Search own) {
    Store store = own.context.store;
    int nodes = context.problem.nodes().size();
    double factor = context.setup.unit / store.setup.unit;
    for (Update update : context.store.updatesSince(inherited)) {
      if (update instanceof Update.NewCut made && !made.cut().feasibility()) {
        int target = made.target();
        int[] on = target < nodes ? new int[] {target} : context.problem.branchings().get(target - nodes).nodes();
        Cut cut = own.restricted.inherited(made.cut(), on);
        Cut scaled = new Cut(factor * cut.constant(), cut.slopes().times(factor), false);
        store.apply(new Update.NewCut(target, scaled, made.family()));
      }
    }
    inherited = context.store.version();
  }

  @Override
  protected void close() {
    if (search != null) {
      search.loop.close();
      search.context.close();
      search = null;
    }
  }
}
