package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves one mixed-integer program. A small one is searched here first. Then another solver's
 * branch and cut gets a well-conditioned relaxation, and its points are checked in the program's
 * own units. Whatever gap that leaves, the search here goes on to close.
 */
public final class MipSolve implements TreeSearch.Relaxation {
  private static final int SMALL_ENTRIES = 20_000;
  private static final long FIRST_WORK = 10_000_000;
  private static final long LAST_WORK = 3_000_000_000L;

  /** Twice the tolerance within which the other solver prunes, in its own unit of cost. */
  private static final double PRUNING = 2e-6;

  private static final double ROUNDING = 1e-10;
  private static final double[] NONE = {};

  private final Program program;
  private final Solver lp;
  private final MipSettings settings;
  private final DoubleSupplier secondsLeft;
  private final Box box;
  private final int[] integers;
  private final TreeSearch tree;
  private double[] best = NONE;
  private double incumbent = Double.POSITIVE_INFINITY;
  private double givenBound = Double.NEGATIVE_INFINITY;

  /** Takes a program, and a solver that holds it and gets it back unchanged. */
  public MipSolve(Program program, Solver lp, MipSettings settings, DoubleSupplier secondsLeft) {
    this.program = program;
    this.lp = lp;
    this.settings = settings;
    this.secondsLeft = secondsLeft;
    box = program.box();
    integers = program.integers();
    tree = new TreeSearch(this, integers, new PseudoCosts(), box);
  }

  /** Solves with another solver's help, which a small program may first try to do without. */
  public Solution run(boolean searchFirst, BiFunction<Program, MipSettings, Solution> other) {
    boolean stage = settings.profile() == MipSettings.Profile.STAGE;
    if (settings.start().length == program.columns()) {
      keep(settings.start(), false);
    }
    // A stage problem has been searched already.
    if (searchFirst && !stage && program.entries() <= SMALL_ENTRIES) {
      search(FIRST_WORK);
    }
    Solution given = Solution.empty(Solution.Ending.FAILED);
    Conditioned relaxed = isOpen() ? new Conditioned(program) : null;
    if (relaxed != null && relaxed.usable && (!relaxed.lostFarBounds || staysNear())) {
      given = delegate(relaxed, other);
    }
    if (isOpen()) {
      search(stage ? FIRST_WORK : LAST_WORK);
    }
    restrict(box);
    if (tree.isUnbounded() || bound() == Double.POSITIVE_INFINITY) {
      return Solution.empty(
          tree.isUnbounded() ? Solution.Ending.UNBOUNDED : Solution.Ending.INFEASIBLE);
    }
    // With no time to mend it, the other solver's point is left to the caller's own check.
    Solution.Ending ending = isClosed() ? Solution.Ending.OPTIMAL : Solution.Ending.STOPPED;
    return isOutOfTime() && given.objective() < incumbent
        ? Solution.of(ending, bound(), given.objective(), given.values())
        : Solution.of(ending, bound(), incumbent, best);
  }

  private void search(long work) {
    long end = lp.work() + work;
    tree.run(
        () -> {
          tell(bound());
          return !isOutOfTime() && !isClosed() && lp.work() < end;
        });
  }

  private Solution delegate(Conditioned relaxed, BiFunction<Program, MipSettings, Solution> other) {
    double unit = relaxed.costUnit;
    MipSettings.Watcher watcher = settings.watcher();
    MipSettings.Watcher restating =
        new MipSettings.Watcher() {
          @Override
          public void bound(double dualBound) {
            tell(believed(unit * (dualBound - PRUNING)));
          }

          @Override
          public void point(double objective, double[] values) {
            Objects.requireNonNull(watcher).point(unit * objective, relaxed.unscaled(values));
          }
        };
    MipSettings own =
        new MipSettings(
            settings.profile(),
            // The gap must still hold after the allowance for pruning.
            0.999 * settings.relativeGap(),
            Math.max(0, settings.absoluteGap() / unit - 2 * PRUNING),
            settings.threads(),
            relaxed.scaled(best.length > 0 ? best : settings.start()),
            watcher == null ? null : restating);
    Solution solution = other.apply(relaxed.program, own);
    double[] values = relaxed.unscaled(solution.values());
    double bound = unit * (solution.bound() - PRUNING);
    if (solution.hasPoint()) {
      keep(values, false);
      mend(values, bound);
    }
    givenBound = believed(bound);
    return solution.hasPoint()
        ? Solution.of(solution.outcome(), givenBound, program.objective(values), values)
        : solution;
  }

  /**
   * Returns whether the relaxation's optimum is proved, and no vast terms cancel in it. If not, a
   * gain too slight for the other solver to see may add up on the way to a huge bound.
   */
  private boolean staysNear() {
    Solution root = solveRoot(box);
    double size = 1 + Math.abs(root.objective());
    return root.isOptimal()
        && root.objective() - root.bound() <= 1e-7 * size
        && IntStream.range(0, program.columns())
            .allMatch(j -> Math.abs(program.cost(j) * root.values()[j]) <= 1e7 * size);
  }

  /** A bound above a solution that has been checked is false. */
  private double believed(double bound) {
    return bound <= incumbent + 1e-7 * Math.abs(incumbent) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** Keeps a point's integers, and solves for the rest. */
  private void mend(double[] values, double bound) {
    if (bound < goal()) {
      Solution solution = solveRoot(box.withRounded(integers, values));
      if (solution.isOptimal()) {
        offer(solution.values());
      }
    }
  }

  private double bound() {
    return Math.min(incumbent, Math.max(givenBound, tree.bound()));
  }

  private boolean isClosed() {
    return bound() >= goal();
  }

  private boolean isOpen() {
    return !isClosed() && !tree.isUnbounded() && !isOutOfTime();
  }

  private void tell(double bound) {
    Optional.ofNullable(settings.watcher()).ifPresent(watcher -> watcher.bound(bound));
  }

  private void restrict(Box within) {
    for (int column : integers) {
      lp.setBounds(column, within.lower()[column], within.upper()[column]);
    }
  }

  @Override
  public Solution solveBelow(Box within, double cutoff) {
    restrict(within);
    return lp.solveLpBelow(cutoff, secondsLeft);
  }

  @Override
  public void offer(double[] values) {
    // A solution of the LP here that needs no rounding is as feasible as any that can be had.
    keep(values, Arrays.stream(integers).allMatch(j -> values[j] == Math.rint(values[j])));
  }

  private void keep(double[] values, boolean trusted) {
    double[] point = Programs.rounded(integers, values);
    Arrays.setAll(point, j -> program.clamp(j, point[j]));
    IntToDoubleFunction size = j -> Tolerance.size(program.lower(j), program.upper(j));
    if (program.objective(point) < incumbent
        && (trusted
            || program.rows().stream().allMatch(row -> Tolerance.allows(row, point, size, 1)))) {
      best = point;
      incumbent = program.objective(point);
      Optional.ofNullable(settings.watcher()).ifPresent(watcher -> watcher.point(incumbent, point));
    }
  }

  @Override
  public double incumbent() {
    return incumbent;
  }

  @Override
  public double goal() {
    double relative = Math.max(ROUNDING, settings.relativeGap()) * Math.abs(incumbent);
    return best.length == 0 ? incumbent : incumbent - Math.max(settings.absoluteGap(), relative);
  }

  private boolean isOutOfTime() {
    return secondsLeft.getAsDouble() <= 0;
  }
}
