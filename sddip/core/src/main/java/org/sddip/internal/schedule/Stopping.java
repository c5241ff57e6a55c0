package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import org.sddip.Progress;
import org.sddip.Settings;
import org.sddip.Status;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.run.Setting;
import org.sddip.internal.strategy.Stall;

/** Counts the iterations, and says when to stop. */
public final class Stopping {
  /** Where a forward pass may miss states, so many idle iterations show that none is left. */
  private static final int LONG_IDLE = 300;

  private static final int TRIES_FOR_A_PLAN = 3;
  private static final double WORK_TO_JUDGE = 2e9;

  private final Run run;
  private final ResultDraft draft;
  private final Pace pace = new Pace();
  private final LongSupplier work;
  private final HandOver handOver;

  private final List<Progress> history = new ArrayList<>();
  private final List<Progress> integerHistory = new ArrayList<>();
  private int iterationsLeft;
  private int idleIterations;
  private int thoroughlyIdle;
  private boolean stopped;
  private boolean stalled;

  Stopping(Run run, LongSupplier work, HandOver handOver) {
    this.run = run;
    this.work = work;
    this.handOver = handOver;
    draft = run.draft;

    iterationsLeft = run.options.iterations();
  }

  public boolean allowsMore() {
    return !stopped && iterationsLeft > 0 && !run.isOver();
  }

  /** Returns whether the iterations through the integer problems have ceased to gain. */
  public boolean hasStalled() {
    return stalled;
  }

  /** Returns whether they have found no plan in a few tries, or are too slow for the gap. */
  public boolean isPlanningInVain() {
    return stalled
        || (draft.plan == null && integerHistory.size() >= TRIES_FOR_A_PLAN)
        || pace.isTooSlow(WORK_TO_JUDGE);
  }

  /** Returns the number of iterations through the integer problems. */
  public int integerIterations() {
    return integerHistory.size();
  }

  /** Returns whether the last two of those found no cut and moved no bound. */
  public boolean isIdle() {
    return idleIterations >= 2;
  }

  public void stop() {
    stopped = true;
  }

  /** Returns whether only the limit on iterations has ended the solve. */
  public boolean ranOutOfIterations() {
    return iterationsLeft == 0 && !run.isOver();
  }

  public void endIteration(String phase) {
    // The other side may have used up the last one meanwhile.
    int counted = Math.min(1, iterationsLeft);
    draft.iterations += counted;
    iterationsLeft -= counted;
    history.add(run.report(phase));
    List<Progress> shown = Collections.unmodifiableList(history);
    stopped |= run.options.stoppingRules().stream().anyMatch(rule -> rule.shouldStop(shown));
  }

  /**
   * Ends an iteration through the integer problems.
   *
   * @param idle whether it found no cut and moved no bound
   * @param thorough whether another could not try harder with the same families
   * @param period the iterations that it takes to try every family
   */
  public void endIntegerIteration(boolean idle, boolean thorough, int period) {
    endIteration("backward");
    integerHistory.add(history.get(history.size() - 1));
    idleIterations = idle ? idleIterations + 1 : 0;
    thoroughlyIdle = idle && thorough ? thoroughlyIdle + 1 : 0;
    Settings settings = run.options.settings();
    int least = (int) Setting.STOP_STALL_ITERATIONS.of(settings);
    int half = integerHistory.size() / 2;
    Stall stall = new Stall(Math.max(least, half), Setting.STOP_STALL_SHARE.of(settings));
    pace.note(work.getAsLong(), draft.proved().gap(), draft.nextGap());
    stopped |= handOver.isDue(integerHistory, pace);
    stalled |= thoroughlyIdle >= period || idleIterations >= Math.max(LONG_IDLE, half);
    stalled |= least > 0 && stall.shouldStop(integerHistory);
  }

  /** Sets the result's status. */
  public void conclude() {
    run.conclude(iterationsLeft == 0 ? Status.ITERATION_LIMIT : Status.STALLED);
    if (draft.lowerBound == Double.POSITIVE_INFINITY && Double.isInfinite(draft.upperBound())) {
      draft.status = Status.INFEASIBLE;
    }
  }
}
