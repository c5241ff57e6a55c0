package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.Statistics;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.MipSolve;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Tally;
import org.sddip.internal.lp.Vectors;

/**
 * What both solvers of stage problems share: the scaled program on which bounds are proved, and the
 * way to HiGHS's branch and cut.
 */
abstract class ScaledSolver implements Solver {
  final Solver.Factory backup;
  final Tally tally = new Tally();
  ScaledProgram program = new ScaledProgram(new Program());

  /** The work of the solvers that have been closed. */
  long otherWork;

  private int[] integers = {};

  ScaledSolver(Solver.Factory backup) {
    this.backup = backup;
  }

  @Override
  public void load(Program loaded) {
    program = new ScaledProgram(loaded);
    integers = loaded.integers();
  }

  @Override
  public Solution solveMip(MipSettings settings, DoubleSupplier secondsLeft) {
    Program whole = program.unscaled();
    Arrays.stream(integers).forEach(j -> whole.setInteger(j, true));
    if (Arrays.stream(integers).allMatch(whole::isFixed)) {
      return solveOnce(secondsLeft);
    }
    long start = System.nanoTime();
    Statistics before = takeStatistics();
    BiFunction<Program, MipSettings, Solution> highs =
        (relaxed, own) -> {
          tally.countHandOvers(isOwn() ? 1 : 0);
          return delegate(backup, relaxed, solver -> solver.solveMip(own, secondsLeft));
        };
    Solution solution = new MipSolve(whole, this, settings, secondsLeft).run(isOwn(), highs);
    // With all that it took, it counts once.
    tally.countHandOvers(takeStatistics().handOvers());
    tally.add(before);
    tally.count(true, start);
    return solution;
  }

  /** Returns whether it is the simplex method, which searches a small program before HiGHS. */
  abstract boolean isOwn();

  /** Solves a linear program that is not solved again. */
  Solution solveOnce(DoubleSupplier secondsLeft) {
    return solveLp(secondsLeft);
  }

  Solution delegate(Solver.Factory other, Program whole, Function<Solver, Solution> solve) {
    try (Solver solver = other.create().with(whole)) {
      Solution solution = solve.apply(solver);
      tally.add(solver.takeStatistics());
      otherWork += solver.work();
      return solution;
    }
  }

  /** Returns the rows that are left once some are deleted. */
  int[] kept(int[] deleted) {
    return Vectors.where(program.rows.lists(), row -> Arrays.binarySearch(deleted, row) < 0);
  }

  boolean isCrossed(int variable) {
    return program.lower[variable] > program.upper[variable] + program.tolerance[variable];
  }

  @Override
  public Statistics takeStatistics() {
    return tally.take();
  }
}
