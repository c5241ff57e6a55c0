package org.sddip.internal.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Solution;

/**
 * Branch and bound over a warm LP. Its bound rests on the LPs' proved bounds alone. On small
 * programs it beats a fresh MIP solve, which must find again the basis, inequalities and branching
 * scores that this search inherits.
 */
public final class TreeSearch {
  private static final double INTEGRAL = 1e-6;

  /** The open subtrees' boxes may hold this many columns in all. */
  private static final long MOST_STORED = 20_000_000;

  /** A dive this much deeper than there are integers is running along an unbounded one. */
  private static final int LONGEST_DIVE = 20;

  /** A subtree, and the branching that made it. */
  private record Branch(Box box, double bound, int column, double value, boolean up, long age) {}

  private final Relaxation lp;
  private final PseudoCosts pseudoCosts;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::age));
  private final int columns;
  private @Nullable Branch diving;
  private double closedBound = Double.POSITIVE_INFINITY;
  private boolean unbounded;
  private long explored;
  private int dived;

  public TreeSearch(Relaxation lp, PseudoCosts pseudoCosts, Box box) {
    this.lp = lp;
    this.pseudoCosts = pseudoCosts;
    columns = box.lower().length;
    open.add(new Branch(box.copy(), Double.NEGATIVE_INFINITY, -1, 0, false, 0));
  }

  /** Dives from the subtree with the least bound, again and again, while a condition holds. */
  public void run(BooleanSupplier goOn) {
    while (!isFinished()
        && !lp.isOutOfTime()
        && (long) open.size() * (columns + 10) < MOST_STORED
        && goOn.getAsBoolean()) {
      dived = diving == null ? 0 : dived + 1;
      if (diving != null && dived > LONGEST_DIVE + 2 * lp.integers().length) {
        open.add(diving);
        diving = null;
      } else {
        explored++;
        diving = explore(diving == null ? open.remove() : diving);
      }
    }
  }

  /** Returns the number of subtrees whose LP has been solved. */
  public long explored() {
    return explored;
  }

  /** Returns a proved lower bound on the optimum. */
  public double bound() {
    return Math.min(Math.min(lp.incumbent(), closedBound), openBound());
  }

  public boolean isUnbounded() {
    return unbounded;
  }

  /** Returns whether no subtree is left that is worth exploring. */
  public boolean isFinished() {
    return openBound() >= lp.goal();
  }

  private double openBound() {
    return Math.min(
        diving == null ? Double.POSITIVE_INFINITY : diving.bound,
        open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound);
  }

  /** Solves a subtree's LP, and returns the child to dive into, if any. */
  private @Nullable Branch explore(Branch branch) {
    double incumbent = lp.incumbent();
    Solution solution =
        branch.column < 0 ? lp.solveRoot(branch.box) : lp.solveBelow(branch.box, incumbent);
    double bound = Math.max(branch.bound, solution.bound());
    unbounded |= solution.outcome() == Solution.Ending.UNBOUNDED;
    if (branch.column >= 0 && Double.isFinite(Math.min(bound, incumbent))) {
      pseudoCosts.learn(
          branch.column,
          branch.value,
          branch.up,
          (solution.isOptimal() ? bound : Math.min(bound, incumbent)) - branch.bound);
    }
    int column =
        solution.isOptimal() && bound < lp.goal()
            ? choose(solution.values(), branch.box, bound)
            : -1;
    if (column < 0) {
      closedBound = Math.min(closedBound, bound);
      return null;
    }
    fixByReducedCost(branch.box, solution);
    double value = solution.values()[column];
    boolean up =
        pseudoCosts.estimate(column, value, true) <= pseudoCosts.estimate(column, value, false);
    open.add(child(branch.box.copy(), bound, column, value, !up));
    return child(branch.box, bound, column, value, up);
  }

  /** Returns the column to branch on, or -1 if the subtree is done. */
  private int choose(double[] values, Box box, double bound) {
    int column = pseudoCosts.choose(lp.integers(), values, box, INTEGRAL);
    if (column >= 0) {
      return column;
    }
    lp.offer(values);
    // With a large coefficient, a nearly whole value can hold up a row or spare a cost.
    return bound < lp.goal() ? pseudoCosts.choose(lp.integers(), values, box, 0) : -1;
  }

  private Branch child(Box box, double bound, int column, double value, boolean up) {
    if (up) {
      box.lower()[column] = Math.ceil(value);
    } else {
      box.upper()[column] = Math.floor(value);
    }
    return new Branch(box, bound, column, value, up, explored);
  }

  /** Fixes the integer columns that cannot leave their bound without passing the incumbent. */
  private void fixByReducedCost(Box box, Solution solution) {
    double room = lp.incumbent() - solution.bound();
    for (int column : lp.integers()) {
      double reduced = solution.reducedCosts()[column];
      double at = reduced > 0 ? box.lower()[column] : box.upper()[column];
      if (Math.abs(reduced) > room && at == solution.values()[column]) {
        box.fix(column, at);
      }
    }
  }
}
