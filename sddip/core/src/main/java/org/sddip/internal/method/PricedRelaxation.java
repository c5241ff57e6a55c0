package org.sddip.internal.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.sddip.Bounds;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.model.LazyConstraints;
import org.sddip.model.Row;

/**
 * Nearly solves a large LP. With prices in place of its demand rows it falls into small parts that
 * solve quickly, and gives a valid bound. Most integer columns then keep one value from round to
 * round. With those fixed the LP is small, and its duals are better prices. The lazy rows that it
 * violates become demands too.
 */
final class PricedRelaxation {
  private static final int FIRST_ROUNDS = 14;
  private static final int WATCHED_ROUNDS = 8;
  private static final int RESTRICTED_ROUNDS = 12;

  /** The worst violations say most of what the others would. */
  private static final int LAZY_ROWS_AT_ONCE = 150;

  private static final double WHOLE = 1e-6;

  private final Program program;
  private final LazyConstraints lazy;
  private final Set<Integer> listed = new HashSet<>();

  /** The columns that are in a demand, and in no other row. */
  private final BitSet slacks = new BitSet();

  private final Prices prices;
  private final DoubleSupplier secondsLeft;
  private final Box taken;
  private volatile double bound = Double.NEGATIVE_INFINITY;

  /** Takes a program without its demand rows, those rows, and the lazy ones. */
  PricedRelaxation(
      Program program, List<Row> demands, LazyConstraints lazy, DoubleSupplier secondsLeft) {
    this.program = program;
    this.lazy = lazy;
    this.secondsLeft = secondsLeft;
    demands.forEach(row -> Arrays.stream(row.terms().indices()).forEach(slacks::set));
    program.rows().forEach(row -> Arrays.stream(row.terms().indices()).forEach(slacks::clear));
    prices = new Prices(program, demands, slacks);
    taken = Box.empty(program.columns());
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
   * @param whole whether the LP is small enough to be solved at once, with nothing fixed
   */
  Solution solve(SeparableLp priced, Solver restricted, double gap, boolean whole) {
    if (whole) {
      Box all = program.box();
      taken.widen(all.lower());
      taken.widen(all.upper());
    }
    Solution best = Solution.empty(Solution.Ending.STOPPED);

    for (int round = 1; round <= FIRST_ROUNDS + WATCHED_ROUNDS + RESTRICTED_ROUNDS; round++) {
      Solution solution = priced.solve(prices.costs(program), secondsLeft);
      if (solution.isUnbounded()) {
        prices.retreat();
        continue;
      }
      if (!solution.isOptimal()) {
        break;
      }
      bound = Math.max(bound, solution.bound() + prices.worth());
      if (new Bounds(bound, best.objective()).gap() <= gap) {
        break;
      }
      prices.adjust(solution.values());
      if (round > FIRST_ROUNDS) {
        taken.widen(solution.values());
      }
      if (round >= FIRST_ROUNDS + WATCHED_ROUNDS || whole) {
        Solution point = solveLp(within(taken), restricted);

        if (point.isInfeasible() && !listed.isEmpty()) {
          // The prices so far knew nothing of the lazy rows, and steps would be slow to find them.

          point = solveLp(within(program.box()), restricted);
        }
        if (point.isOptimal()) {
          best = point;
          prices.take(point.rowDuals());
        }
      }
    }
    return best;
  }

  /** Returns the whole program, with each integer column between its values in two points. */
  Restriction between(double[] one, double[] other) {
    return within(Box.empty(one.length).widen(one).widen(other));
  }

  /** Returns the whole program, with the parts fixed in which a point's integers are all whole. */
  Restriction around(double[] point) {
    int[] parts = SeparableLp.parts(program);
    BitSet open = new BitSet();
    Arrays.stream(program.integers())
        .filter(j -> !TreeSearch.isWhole(point[j]))
        .forEach(j -> open.set(parts[j]));
    Box box = program.box();
    IntStream.range(0, point.length)
        .filter(j -> !open.get(parts[j]))
        .forEach(j -> box.fix(j, point[j]));
    return within(box);
  }

  /** Solves a restriction's relaxation with every lazy row that it needs. */
  Solution solveLp(Restriction restriction, Solver solver) {
    return restriction.solveLp(solver.with(restriction.small), this::listViolated, secondsLeft);
  }

  /** Returns the worst lazy rows that a point violates, and prices them from now on. */
  List<Row> listViolated(double[] point) {
    List<Row> rows =
        Arrays.stream(lazy.violated(point, Programs.LAZY_TOLERANCE))
            .filter(number -> !listed.contains(number))
            .limit(LAZY_ROWS_AT_ONCE)
            .filter(listed::add)
            .mapToObj(lazy::row)
            .toList();
    prices.add(rows);
    return rows;
  }

  /** Lazy rows tend to be dense, so bounded slacks that no prices called for are left out. */
  private Restriction within(Box box) {
    Program whole = program.withoutRows();
    for (int j = 0; j < whole.columns(); j++) {
      if (whole.isInteger(j)) {
        whole.setBounds(j, Math.floor(box.lower()[j] + WHOLE), Math.ceil(box.upper()[j] - WHOLE));
      } else if (lazy.size() > 0
          && slacks.get(j)
          && Double.isFinite(whole.upper(j))
          && Math.max(box.upper()[j], taken.upper()[j]) == whole.lower(j)) {
        whole.setBounds(j, whole.lower(j), whole.lower(j));
      }
    }
    return new Restriction(whole, program.rows(), prices.rows());
  }
}
