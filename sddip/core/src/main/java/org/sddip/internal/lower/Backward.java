package org.sddip.internal.lower;

import java.util.List;
import java.util.SplittableRandom;
import org.sddip.Component;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.GainRate;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Trials;
import org.sddip.internal.strategy.RiskAdjustedSampler;
import org.sddip.internal.task.Question;

/**
 * Ends an iteration through the integer problems with a backward pass, and shares the work between
 * the two passes by what each has gained. States that other components meet get a small share. It
 * runs on the side of the forward pass, whose solves it reuses.
 */
public final class Backward extends Step {
  /** A backward pass gets between these multiples of the forward pass's work. */
  private static final double LEAST_RATIO = 0.2;

  private static final double MOST_RATIO = 4;

  private final GainRate falling = new GainRate(0.6);
  private final GainRate rising = new GainRate(0.6);
  private final SplittableRandom random;
  private final boolean budgeted;
  private double lowerBound = Double.NEGATIVE_INFINITY;
  private long lastWork;
  private double idleRuns;
  private boolean wasIdle;
  private int count;

  public Backward(Context context) {
    super(context, Side.UPPER);
    random = context.random();
    budgeted = context.isOn(Setting.BACKWARD_BUDGET);
  }

  @Override
  protected boolean isDue() {
    exclusive = context.trials.waiting.isEmpty();
    return !exclusive || context.isOfferDue();
  }

  @Override
  protected void run() {
    if (!context.trials.waiting.isEmpty()) {
      endIteration(context.trials.waiting.remove());
      return;
    }
    List<TrialPoint> offered = context.trials.offered;
    context.trials.offered = List.of();
    if (context.families.relaxed() == null) {
      pass(true).run(offered, Double.POSITIVE_INFINITY);
    } else {
      // Where another family cuts anyway, one sampled outcome of each state is enough.
      pass(true).run(offered.stream().map(this::sampled).toList(), 0);
    }
  }

  private void endIteration(Trials.Pass pass) {
    ResultDraft draft = context.draft;
    falling.note(pass.work(), pass.before().upper() - draft.proved().upper());
    // A backward pass's gain shows only once later passes have carried it to the first stage.
    long work = context.workOf(Component.BACKWARD, Component.RELAXED);
    rising.note(count == 0 ? 0 : work - lastWork, draft.lowerBound - lowerBound);
    lowerBound = draft.lowerBound;
    lastWork = work;
    boolean filtered = context.isOn(Setting.BACKWARD_FILTER) && !wasIdle;
    boolean thorough = cut(pass, filtered) && !filtered && pass.exhaustive();
    wasIdle = pass.version() == context.store.version() && pass.before().equals(draft.proved());
    idleRuns = wasIdle ? 1 + 2 * Math.min(1e6, idleRuns) : idleRuns / 2;
    context.stopping.endIntegerIteration(wasIdle, thorough, context.families.period());
  }

  /** Returns whether the pass had all the work that it could use. */
  private boolean cut(Trials.Pass forward, boolean filtered) {
    // A second stage has one trial state, and each of its cuts is cheap beside the next first
    // stage.
    boolean twoStages = context.stages.count == 2;
    double ratio = falling.rate() > 0 ? rising.rate() / falling.rate() : MOST_RATIO;
    double budget =
        forward.work() * Math.max(LEAST_RATIO, Math.min(MOST_RATIO, ratio)) * (1 + idleRuns);
    // The largest gaps may be those that no cut can close, and they must not hide the others.
    BackwardPass pass = pass(!filtered || twoStages);
    pass.run(
        forward.points(),
        budgeted && !twoStages && !context.revisitsStates() ? budget : Double.POSITIVE_INFINITY);
    // Added states serve a plan, and only slow the search of cells where there is none.
    if (context.isOn(Setting.BACKWARD_REFINE)
        && (context.draft.plan != null || !context.setup.hasInnerApproximation)) {
      pass.refinement.refine();
    }
    long limit = budgeted ? (long) (budget + forward.work()) : Long.MAX_VALUE;
    context.solveFirstStage(Question.decide(context.tolerance(), limit));
    return !pass.shortOfWork;
  }

  private TrialPoint sampled(TrialPoint at) {
    double[] adjusted =
        context.store.weights(at.branching(), context.store.estimates(at.nodes(), at.state()));
    double[] weights = new double[adjusted.length];
    weights[context.draw(new RiskAdjustedSampler(), at.branching(), adjusted, random)] = 1;
    return new TrialPoint(at.branching(), at.state(), weights, List.of());
  }

  private BackwardPass pass(boolean everywhere) {
    boolean off = context.options.without().contains(Component.BACKWARD);
    return new BackwardPass(
        context, off ? List.of() : context.families.integral(count++), everywhere);
  }
}
