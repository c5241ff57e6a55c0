package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.sddip.Certificate;
import org.sddip.Progress;
import org.sddip.SolveOptions;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.strategy.Stall;
import org.sddip.spi.StoppingRule;

/**
 * SDDP between an outer and an inner approximation, for trees whose states do not recombine. Paths
 * add cuts as they go. Whenever their number has grown by a share, their states are valued from
 * above.
 */
final class Bracketing {
  private static final int MOST_PASSES = 16;

  /** An iteration has about this share of the paths so far. */
  private static final double ITERATION = 0.05;

  /** Where the gap is poor, an estimate is made whenever the paths have grown by this factor. */
  private static final int ESTIMATE_GROWTH = 3;

  /** The last sweep begins this much sooner than it would just end in time. */
  private static final double CAUTION = 1.3;

  /** Sweeps in which the inner approximation may prove itself, before plans are searched too. */
  private static final int TRIAL_SWEEPS = 4;

  private static final StoppingRule STALLED = new Stall(8, 0.01);
  private static final int LEAST_PATHS_TO_STALL = 1000;

  private final Context context;
  private final Run run;
  private final ResultDraft draft;
  private final Stopping stopping;
  private final Outcomes outcomes;
  private final FutureCuts cuts;
  private final GapPaths forward;
  private final InnerBound inner;
  private final boolean cutting;
  private final List<Progress> sweeps = new ArrayList<>();
  private long paths;
  private long pathsAtSweep;
  private long pathsAtEstimate;
  private double secondsBySolve;
  private long ownWork;
  private long otherWork;

  Bracketing(Context context, Stopping stopping) {
    this.context = context;
    this.stopping = stopping;
    run = context.run();
    draft = run.draft();
    outcomes = new Outcomes(context);
    cuts = new FutureCuts(context, outcomes);
    forward = new GapPaths(context, outcomes, cuts);
    inner = new InnerBound(context, outcomes);
    SolveOptions options = run.options();
    cutting =
        context.problem().isCyclic()
            || (options.cuts().isEmpty() && options.cutCycle().isEmpty() && !options.verifyCuts());
  }

  /**
   * Iterates until the solve ends.
   *
   * @param other an iteration of the passes that use the cut families and search for plans
   */
  void run(Runnable other) {
    while (stopping.allowsMore()) {
      long start = context.dispatcher().work();
      if (!stopping.hasStalled() && otherWork < otherShare() * (1 + ownWork)) {
        other.run();
        otherWork += context.dispatcher().work() - start;
      } else {
        iterate();
        ownWork += context.dispatcher().work() - start;
      }
    }
    finish();
  }

  private double otherShare() {
    if (context.problem().isCyclic()) {
      return 0;
    }
    boolean convex = context.approximation().setup().isConvexAfterTheFirstStage();
    boolean leading =
        Double.isFinite(draft.innerBound) && draft.innerBound <= draft.proved().upper();
    if (!cutting || (!convex && !leading)) {
      return 1;
    }
    return leading || sweeps.size() < TRIAL_SWEEPS ? 0 : 0.25;
  }

  private void iterate() {
    double began = run.seconds();
    int abreast = context.dispatcher().copiesPerStage();
    long passes = Math.min(MOST_PASSES, 1 + (long) (ITERATION * paths / abreast));
    for (int pass = 0; pass < passes && !run.mustStop(); pass++) {
      List<List<Visit>> steps = run.during("paths", () -> forward.run(abreast, inner.isGrounded()));
      steps.forEach(visits -> visits.forEach(inner::add));
      run.during("cuts", () -> cutAlong(steps));
      paths += abreast;
    }
    double needed = CAUTION * secondsBySolve * inner.size();
    boolean lastChance =
        run.secondsLeft() < needed + 2 * (run.seconds() - began)
            && run.secondsLeft() > needed / CAUTION;
    if (!stopping.isOver()
        && (paths >= pathsAtSweep * context.settings().bound().growth() || lastChance)) {
      sweep();
    }
    if (paths
        >= ESTIMATE_GROWTH * Math.max(pathsAtEstimate, context.settings().bound().paths() / 4)) {
      estimate();
    }
    stopping.endIteration("paths");
  }

  private boolean cutAlong(List<List<Visit>> steps) {
    for (int step = steps.size() - 1; cutting && step >= 0 && !run.mustStop(); step--) {
      cuts.cutAt(steps.get(step));
    }
    cuts.raiseLowerBound();
    return cutting;
  }

  private void sweep() {
    double began = run.seconds();
    long size = inner.size();
    run.during(
        "inner bound",
        () -> {
          inner.sweep();
          return size;
        });
    secondsBySolve = (run.seconds() - began) / Math.max(1, size);
    pathsAtSweep = paths;
    sweeps.add(run.report("inner bound"));
    if (paths >= LEAST_PATHS_TO_STALL && STALLED.shouldStop(sweeps)) {
      stopping.stop();
    }
  }

  private void estimate() {
    pathsAtEstimate = paths;
    if (!stopping.isOver() && SampledBound.isWanted(context)) {
      double estimate = run.during("estimate", () -> ResidualSample.estimate(context, outcomes));
      draft.statisticalBound = Double.isFinite(estimate) ? estimate : draft.statisticalBound;
    }
  }

  /** A plan that lists every decision is handed over where there are few enough. */
  private void finish() {
    if (!stopping.isOver() && paths > pathsAtSweep) {
      sweep();
    }
    if (paths > pathsAtEstimate) {
      estimate();
    }
    if (draft.certificate() == Certificate.PROVED) {
      Rollout rollout = new Rollout(context, outcomes);
      draft.firstSteps = run.inOvertime(rollout::firstSteps);
      if (!context.problem().isCyclic() && context.settings().bound().plan() && !run.mustStop()) {
        run.during("plan", rollout::plan).ifPresent(draft::offer);
      }
    }
  }
}
