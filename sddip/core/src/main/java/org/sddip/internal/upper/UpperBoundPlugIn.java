package org.sddip.internal.upper;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.sddip.Component;
import org.sddip.Plan;
import org.sddip.internal.plan.Continuation;
import org.sddip.internal.plan.PlanEvaluation;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.spi.RiskMeasure;
import org.sddip.spi.TrialState;
import org.sddip.spi.UpperBound;

/** Gives a plug-in its turns, and checks and prices what it offers. */
public final class UpperBoundPlugIn extends Step implements UpperBound.Offers {
  private static final double SHARE = 0.2;

  private final UpperBound plugIn;
  private final PlanSearch plans;
  private final @Nullable InnerSweeps inner;
  private final SplittableRandom random;
  private PolicyExplorer explorer;
  private int iterations = -1;

  public UpperBoundPlugIn(
      Context context, UpperBound plugIn, PlanSearch plans, @Nullable InnerSweeps inner) {
    super(context, Side.UPPER);
    this.plugIn = plugIn;
    this.plans = plans;
    this.inner = inner;
    random = context.random();
    explorer = new PolicyExplorer(context, random);
  }

  @Override
  protected boolean isDue() {
    return iterations < context.draft.iterations && context.isWithin(SHARE, Component.UPPER_BOUND);
  }

  @Override
  protected void run() {
    explorer = new PolicyExplorer(context, random);
    plugIn.improve(explorer, this);
    iterations = context.draft.iterations;
  }

  @Override
  public boolean plan(Plan given) {
    Plan sketch = context.run.scaling().toSolver.plan(given, RiskMeasure.expectation());
    Optional<Continuation> priced =
        context.problem.isCyclic()
            ? Optional.empty()
            : PlanEvaluation.settle(context.linkage, sketch);
    priced.ifPresent(plans::adopt);
    priced.ifPresent(unused -> context.run.report(Component.UPPER_BOUND.label()));
    return priced.isPresent();
  }

  @Override
  public boolean point(TrialState given) {
    TrialPoint point = explorer.toSolver(given, plugIn);
    if (inner != null && !point.branching().isEnd()) {
      inner.note(point);
    }
    return inner != null;
  }
}
