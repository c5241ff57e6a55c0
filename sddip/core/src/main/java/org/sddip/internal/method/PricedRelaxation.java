package org.sddip.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.Bounds;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.plan.Presolve;
import org.sddip.model.Row;

/**
 * Nearly solves a large LP. With prices in place of its demand rows it falls into small parts that
 * solve quickly, and gives a valid bound. Most integer columns then keep one value from round to
 * round. With those fixed the LP is small, and its duals are better prices.
 */
final class PricedRelaxation {
  private static final int FIRST_ROUNDS = 14;
  private static final int WATCHED_ROUNDS = 8;
  private static final int RESTRICTED_ROUNDS = 12;

  private final Program program;
  private final List<Row> demands;
  private final Prices prices;
  private final DoubleSupplier secondsLeft;
  private final Box taken;
  private volatile double bound = Double.NEGATIVE_INFINITY;

  /** Takes a program without its demand rows, and those rows. */
  PricedRelaxation(Program program, List<Row> demands, DoubleSupplier secondsLeft) {
    this.program = program;
    this.demands = demands;
    this.secondsLeft = secondsLeft;
    prices = new Prices(program, demands);
    taken = new Box(new double[program.columns()], new double[program.columns()]);
    Arrays.fill(taken.lower(), Double.POSITIVE_INFINITY);
    Arrays.fill(taken.upper(), Double.NEGATIVE_INFINITY);
  }

  /** Returns the best lower bound so far, from any thread. */
  double bound() {
    return bound;
  }

  /**
   * Returns a point of the LP, within a relative gap of the bound if the rounds allow.
   *
   * @param priced holds the program
   * @param restricted is free for other programs
   */
  Solution solve(SeparableLp priced, Solver restricted, double gap) {
    Solution best = Solution.empty(Solution.Ending.STOPPED);

    for (int round = 1; round <= FIRST_ROUNDS + WATCHED_ROUNDS + RESTRICTED_ROUNDS; round++) {
      Solution solution = priced.solve(prices.costs(program), secondsLeft);
      if (!solution.isOptimal()) {
        break;
      }
      bound = Math.max(bound, solution.bound() + prices.worth());
      if (new Bounds(bound, best.objective()).gap() <= gap) {
        break;
      }
      prices.adjust(solution.values());
      if (round > FIRST_ROUNDS) {
        watch(solution.values());
      }
      if (round >= FIRST_ROUNDS + WATCHED_ROUNDS) {
        restricted.load(within(taken));
        Solution point = restricted.solveLp(secondsLeft);

        if (point.isOptimal()) {
          best = point;
          prices.take(point.rowDuals());
        }
      }
    }
    return best;
  }

  /** Returns the whole program, with the integer columns that a point has whole fixed there. */
  Program around(double[] point) {
    return within(new Box(point, point));
  }

  private void watch(double[] values) {
    Arrays.setAll(taken.lower(), j -> Math.min(taken.lower()[j], values[j]));
    Arrays.setAll(taken.upper(), j -> Math.max(taken.upper()[j], values[j]));
  }

  private Program within(Box box) {
    Program whole = program.withoutRows();
    for (int j = 0; j < whole.columns(); j++) {
      if (whole.isInteger(j)) {
        whole.setBounds(j, Math.floor(box.lower()[j] + 1e-6), Math.ceil(box.upper()[j] - 1e-6));
      }
    }
    Presolve.simplify(whole, program.rows(), false).forEach(whole::addRow);
    demands.forEach(whole::addRow);
    return whole;
  }
}
