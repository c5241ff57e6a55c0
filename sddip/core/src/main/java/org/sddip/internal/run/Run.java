package org.sddip.internal.run;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sddip.Bounds;
import org.sddip.Contribution;
import org.sddip.Effort;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Statistics;
import org.sddip.Status;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.risk.CoherenceProbe;
import org.sddip.internal.scaling.Scaling;
import org.sddip.model.Problem;

/** One solve in progress: its options, its clock, and the result so far. */
public final class Run {
  private static final double SILENCE_SECONDS = 4;
  private static final double OVERTIME_SECONDS = 1;

  private final long start;
  public final SolveOptions options;
  public final ResultDraft draft;
  public final Solver.Factory solvers;
  private final Thread owner = Thread.currentThread();
  private volatile double lastHeard;
  private volatile double overtimeEnd;
  private Statistics chargedWork = Statistics.ZERO;
  private Bounds chargedBounds = Bounds.NONE;

  /** What a sign of life says that it is doing. */
  public volatile String phase = "start";

  /** Starts the clock, checks the risk measure and scales the problem. */
  public Run(Problem problem, SolveOptions options, Solver.Factory solvers) {
    this(System.nanoTime(), Scaling.of(problem), options, solvers);
    CoherenceProbe.require(problem, solvers);
  }

  /** Starts a further solve that ends with this one, or after some seconds. */
  public Run beside(int threads, double seconds, Consumer<Progress> listener) {
    double limit = Math.max(Double.MIN_VALUE, Math.min(seconds, secondsLeft()));
    return beside(options.toBuilder().threads(threads).timeLimit(limit).listener(listener).build());
  }

  /** Starts such a solve, silent and on one thread. */
  public Run beside(double seconds) {
    return beside(1, seconds, progress -> {});
  }

  /** Starts a further solve of this run's problem. */
  public Run beside(SolveOptions own) {
    return new Run(System.nanoTime(), scaling(), own, solvers);
  }

  /** Starts a solve of another problem, which is in the same units. */
  public Run within(Problem other, SolveOptions own) {
    return new Run(start, Scaling.none(other), own, solvers);
  }

  private Run(long start, Scaling scaling, SolveOptions options, Solver.Factory solvers) {
    this.start = start;
    this.options = options;
    this.solvers = solvers;
    this.draft = new ResultDraft(scaling, options.method().label());
    draft.settings = options.settings();
    draft.wantedGap = options.gap();
    draft.wantsCertified = options.certified();
  }

  /** Returns the problem in the units in which it is solved. */
  public Problem problem() {
    return draft.problem;
  }

  public Scaling scaling() {
    return draft.scaling;
  }

  /** Offers a plan that is in the user's units, as a result's is. */
  public void offerGiven(Plan plan) {
    draft.offer(scaling().toSolver.plan(plan, problem().risk()));
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Returns the time left, which is infinite without a limit and zero once cancelled. All long work
   * asks, so it also gives the listener a sign of life.
   */
  public double secondsLeft() {
    double now = seconds();
    if (now - lastHeard > SILENCE_SECONDS && Thread.currentThread().equals(owner)) {
      tell(phase);
    }
    return Math.max(
        Math.max(0, overtimeEnd - now),
        options.cancelled().getAsBoolean() ? 0 : options.timeLimit() - now);
  }

  /** Does some last work, for which there is a little time even after the limit. */
  public <T> T inOvertime(Supplier<T> work) {
    return inOvertime(OVERTIME_SECONDS, work);
  }

  /** Does the same with some seconds. */
  public <T> T inOvertime(double allowed, Supplier<T> work) {
    overtimeEnd = seconds() + allowed;
    T answer = work.get();
    overtimeEnd = 0;
    return answer;
  }

  /** Does a phase's work on this thread, and counts what it takes. */
  public <T> T during(String name, Supplier<T> work) {
    double began = seconds();
    T answer = work.get();
    draft.count(Statistics.ZERO, seconds() - began);
    charge(name, 1);
    return answer;
  }

  /** Lists a phase, so that its time counts although it has solved no program yet. */
  public void open(String name) {
    draft.phases.computeIfAbsent(
        name, unused -> new Contribution(new Effort(name, 0, 0, 0), 0, 0, 0));
  }

  /** Charges to a phase the work and the gains since the last charge. */
  public void charge(String name, int steps) {
    Statistics work = draft.statistics;
    Bounds now = draft.proved().inSenseOf(problem());
    long lps = work.lpSolves() - chargedWork.lpSolves();
    long mips = work.mipSolves() - chargedWork.mipSolves();
    Effort effort = new Effort(name, work.busySeconds() - chargedWork.busySeconds(), lps, mips);
    double risen = gain(now.lower() - chargedBounds.lower());
    double fallen = gain(chargedBounds.upper() - now.upper());
    if (steps > 0 || lps + mips > 0 || draft.phases.containsKey(name)) {
      draft.phases.merge(name, new Contribution(effort, steps, risen, fallen), Contribution::plus);
    }
    chargedWork = work;
    chargedBounds = now;
  }

  private static double gain(double change) {
    return Double.isFinite(change) ? Math.max(0, change) : 0;
  }

  public boolean mustStop() {
    return secondsLeft() <= 0;
  }

  /** Returns whether the gap is reached, or the problem is infeasible. */
  public boolean isSettled() {
    return gapReached() || draft.lowerBound == Double.POSITIVE_INFINITY;
  }

  public boolean gapReached() {
    return draft.proved().gap() <= options.gap();
  }

  /** Sets the status from the bounds and the clock, or a fallback if neither ended the solve. */
  public void conclude(Status otherwise) {
    if (gapReached()) {
      draft.status = Status.OPTIMAL;
    } else if (mustStop()) {
      draft.status = options.cancelled().getAsBoolean() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    } else {
      draft.status = otherwise;
    }
  }

  /** Records the draft's bounds and tells the listener. */
  public synchronized Progress report(String name) {
    phase = name;
    Progress progress = tell(name);
    draft.history.add(progress);
    return progress;
  }

  private synchronized Progress tell(String name) {
    lastHeard = seconds();
    Progress progress =
        new Progress(name, draft.iterations, draft.proved().inSenseOf(problem()), lastHeard);
    options.listener().accept(progress);
    return progress;
  }

  public Result result() {
    draft.seconds = seconds();
    return draft.toResult();
  }

  /** Adds a remark for the user, in words that {@link String#format} fills in. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public void note(String format, Object... values) {
    draft.notes.add(String.format(Locale.ROOT, format, values));
  }

  /** Returns whether the gap is reached, the time is up, or the problem is infeasible. */
  public boolean isOver() {
    return isSettled() || mustStop();
  }

  /** Returns whether the method shares the here-and-now decisions of each stage. */
  public boolean decidesInAdvance() {
    return options.method() == Method.TWO_STAGE || options.method() == Method.ROLLING_HORIZON;
  }
}
