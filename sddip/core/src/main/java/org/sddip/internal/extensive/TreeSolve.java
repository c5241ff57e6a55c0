package org.sddip.internal.extensive;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Status;
import org.sddip.internal.lp.Costs;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.run.Run;
import org.sddip.internal.task.Cores;

/** Solves a subtree as one program, improving the plan and the bound in a run's draft. */
final class TreeSolve implements MipSettings.Watcher {
  /** Leaves room for the rounding by which a priced plan differs from the solver's objective. */
  private static final double GAP_MARGIN = 0.999;

  /** A two-stage program this small needs few nodes, which cost less than strong branching. */
  private static final int LEAN_COLUMNS = 5000;

  private static final double ABSOLUTE_GAP = 1e-10;
  private static final double REPAIR_SECONDS = 0.4;
  private static final double REPORT_SECONDS = 0.25;

  /** A smaller program needs no help, and a larger one should not be relaxed twice. */
  private static final int LEAST_ROWS_RELAXED = 200;

  private static final int MOST_ROWS_RELAXED = 400_000;

  /** A search that is over this soon needs no second thread, and so is the same in every run. */
  private static final double ALONE_SECONDS = 0.5;

  private static final double[] NO_POINT = {};

  private final Run run;
  private final ResultDraft draft;
  private final TreeProgram tree;
  private final Program program;
  private final TreePlans plans;
  private final LazyRows lazy;

  private final String phase;
  private final MipSettings.Profile profile;
  private final double settleAfter;
  private final Incumbent incumbent;
  private volatile double newBound = Double.NEGATIVE_INFINITY;
  private volatile boolean satisfied;
  private @Nullable NeighbourhoodSearch nearby;
  private @Nullable Future<?> helper;
  private double aloneUntil;
  private double[] unsettled = NO_POINT;
  private Bounds reported = Bounds.NONE;
  private double reportedAt;

  private TreeSolve(Run run, TreeProgram tree, double settleAfter) {
    this.run = run;
    this.draft = run.draft;
    this.tree = tree;
    this.program = tree.program;
    this.plans = new TreePlans(run.problem(), tree);

    this.phase = tree.subtree.twoStage() ? "two-stage" : "extensive";
    boolean lean = tree.subtree.twoStage() && program.columns() <= LEAN_COLUMNS;
    this.profile = lean ? MipSettings.Profile.LEAN : MipSettings.Profile.MONOLITHIC;
    this.settleAfter = settleAfter;
    this.lazy = new LazyRows(tree);
    incumbent = new Incumbent(lazy);
    NestedObjective.add(tree, run.problem().risk(), Costs.unit(run.problem()));
  }

  /** Solves from the draft's plan, if it has one, and sets the draft's status. */
  static void solve(Run run, Subtree subtree) {
    solve(run, subtree, Double.POSITIVE_INFINITY);
  }

  /** Solves likewise, but settles for any plan once the run is {@code settleAfter} seconds old. */
  static void solve(Run run, Subtree subtree, double settleAfter) {
    Solution.Ending ending =
        TreeProgram.build(subtree, () -> run.isOver())
            .map(tree -> new TreeSolve(run, tree, settleAfter).search())
            .orElse(Solution.Ending.STOPPED);
    if (ending == Solution.Ending.UNBOUNDED) {
      throw new InputException(
          "The problem is unbounded: its objective improves without limit. Bound its variables, or check the signs of its costs.");
    }
    boolean none = run.draft.lowerBound == Double.POSITIVE_INFINITY;
    if ((none || ending == Solution.Ending.INFEASIBLE) && run.draft.plan == null) {
      run.draft.status = Status.INFEASIBLE;
      return;
    }
    boolean settled = run.draft.plan != null && run.seconds() > settleAfter;
    run.conclude(settled ? Status.TIME_LIMIT : Status.STALLED);
    if (run.draft.status == Status.STALLED) {
      run.note(
          "The solver's precision was not enough to prove this gap. Ask for a wider one, or bring the problem's largest and smallest numbers closer together.");
    }
  }

  /** Runs a job for each item on the run's threads, with its part of a share of the time left. */
  static <T, R> List<R> each(Run run, List<T> items, double share, BiFunction<T, Double, R> job) {
    int threads = run.options.threads();
    double deadline = run.seconds() + share * run.secondsLeft();
    AtomicInteger waiting = new AtomicInteger(items.size());
    DoubleSupplier rounds = () -> Math.ceil(waiting.getAndDecrement() / (double) threads);
    return Cores.map(
        items, threads, item -> job.apply(item, (deadline - run.seconds()) / rounds.getAsDouble()));
  }

  private Solution.Ending search() {
    run.report(phase);
    double[] start =
        draft.plan == null ? NO_POINT : complete(plans.point(draft.plan), run::secondsLeft);
    int rows = program.rows().size();
    boolean helpful = rows >= LEAST_ROWS_RELAXED && rows <= MOST_ROWS_RELAXED;
    if (helpful && program.hasIntegers() && !run.isOver()) {
      relax();
    }
    if (run.isOver()) {
      return Solution.Ending.STOPPED;
    }
    Solution solution = branchAndBound(incumbent.values().length > 0 ? incumbent.values() : start);
    if (solution.isOptimal() || solution.outcome() == Solution.Ending.STOPPED) {
      absorb(
          Math.max(newBound, solution.bound()),
          solution.hasPoint() ? solution.values() : incumbent.take());
    }
    if (solution.isOptimal() && !run.gapReached()) {
      // The solver's point leaned on its tolerances, and costs more once it is priced.
      unsettled = solution.values();
    }
    if (unsettled.length > 0) {
      double deadline = run.seconds() + REPAIR_SECONDS;
      complete(unsettled, () -> Math.max(run.secondsLeft(), deadline - run.seconds()));
    }
    run.report(phase);
    return solution.isUnbounded() ? confirmUnbounded() : solution.outcome();
  }

  /** An unbounded relaxation leaves open whether there is any feasible point. */
  private Solution.Ending confirmUnbounded() {
    Program costless = program.copy();
    IntStream.range(0, program.columns()).forEach(j -> costless.setCost(j, 0));
    Solution any = solveQuietly(costless, run::secondsLeft);
    return any.hasPoint() ? Solution.Ending.UNBOUNDED : any.outcome();
  }

  private Solution solveQuietly(Program other, DoubleSupplier clock) {
    Function<Solver, Solution> work =
        solver -> lazy.solveMip(solver.with(other), MipSettings.stage(0), clock);
    return SolverThread.solve(run, work, clock, () -> {});
  }

  private Solution branchAndBound(double[] start) {
    double gap = GAP_MARGIN * run.options.gap();
    double absolute = ABSOLUTE_GAP * draft.size(0);
    MipSettings settings =
        new MipSettings(profile, gap, absolute, run.options.threads(), start, this);
    Function<Solver, Solution> work =
        solver -> lazy.solveMip(solver.with(program), settings, this::secondsLeft);
    try {
      return SolverThread.solve(run, work, run::secondsLeft, this::follow);
    } finally {
      satisfied = true;
      Optional.ofNullable(helper).ifPresent(late -> SolverThread.await(late, () -> 0, () -> {}));
    }
  }

  /**
   * Keeps a point's integers and optimises the rest, which fills in the risk measure's columns and
   * removes what rounding broke. Returns the point itself if that fails.
   */
  private double[] complete(double[] point, DoubleSupplier clock) {
    Solution best = solveQuietly(program.withIntegersAt(point, new BitSet()), clock);
    if (!best.isOptimal()) {
      return point;
    }
    plans.plan(best.values()).ifPresent(draft::offer);
    incumbent.point(best.objective(), best.values());
    return best.values();
  }

  @Override
  public void bound(double dualBound) {
    // An infinite bound is a claim of infeasibility, which only the final status may make.
    if (Double.isFinite(dualBound)) {
      newBound = dualBound;
    }
  }

  @Override
  public void point(double objective, double[] values) {
    incumbent.point(objective, values);
  }

  /** Strengthens the relaxation, which gives a bound, and looks for a plan near its solution. */
  private void relax() {
    Solution relaxed = RootRelaxation.solve(run, tree, lazy);
    if (!relaxed.isOptimal()) {
      return;
    }
    absorb(relaxed.bound(), NO_POINT);
    run.report(phase);
    NeighbourhoodSearch search =
        new NeighbourhoodSearch(run, program, relaxed.values(), incumbent, this::secondsLeft);
    if (!run.gapReached()) {
      SolverThread.solve(run, unused -> search.aroundRelaxation(), run::secondsLeft, this::follow);
    }
    follow();
    nearby = run.options.threads() > 1 ? search : null;
    aloneUntil = run.seconds() + ALONE_SECONDS;
  }

  private void searchNearbyIfDue() {
    boolean due = helper == null && incumbent.values().length > 0 && run.seconds() > aloneUntil;
    if (nearby != null && due) {
      helper = SolverThread.start(Executors.callable(nearby::aroundBest));
    }
  }

  private double secondsLeft() {
    return satisfied ? 0 : run.secondsLeft();
  }

  private void follow() {
    searchNearbyIfDue();
    absorb(newBound, incumbent.take());
    satisfied = run.gapReached() || (draft.plan != null && run.seconds() > settleAfter);
    if (!draft.proved().equals(reported) && run.seconds() - reportedAt >= REPORT_SECONDS) {
      reported = draft.proved();
      reportedAt = run.seconds();
      run.report(phase);
    }
  }

  private void absorb(double bound, double[] point) {
    if (Double.isFinite(bound)) {
      draft.raise(bound);
    }
    if (point.length > 0) {
      Optional<Plan> plan = plans.plan(point);
      plan.ifPresent(draft::offer);
      unsettled = plan.isPresent() ? NO_POINT : point;
    }
  }
}
