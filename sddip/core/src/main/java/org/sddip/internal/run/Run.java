package org.sddip.internal.run;

import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.lp.SolverFactory;
import org.sddip.model.Problem;

/** One solve in progress: its options, its clock, and the result so far. */
public final class Run {
  private final long start = System.nanoTime();
  private final SolveOptions options;
  private final ResultDraft draft;
  private final SolverFactory solvers;

  public Run(Problem problem, SolveOptions options, SolverFactory solvers) {
    this.options = options;
    this.solvers = solvers;
    this.draft = new ResultDraft(problem, options.method().label());
  }

  public Problem problem() {
    return draft.problem;
  }

  public SolveOptions options() {
    return options;
  }

  public SolverFactory solvers() {
    return solvers;
  }

  public ResultDraft draft() {
    return draft;
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the time left, which is infinite without a limit and zero once cancelled. */
  public double secondsLeft() {
    return options.cancelled().getAsBoolean() ? 0 : Math.max(0, options.timeLimit() - seconds());
  }

  public boolean mustStop() {
    return secondsLeft() <= 0;
  }

  public boolean gapReached() {
    return draft.proved().gap() <= options.gap();
  }

  /**
   * Sets the status from the bounds and the clock, with a fallback where neither ended the solve.
   */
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
  public synchronized Progress report(String phase) {
    Progress progress =
        new Progress(phase, draft.iterations, draft.proved().inSenseOf(problem()), seconds());
    draft.history.add(progress);
    options.listener().accept(progress);
    return progress;
  }

  public Result result() {
    draft.seconds = seconds();
    return new Result(draft);
  }
}
