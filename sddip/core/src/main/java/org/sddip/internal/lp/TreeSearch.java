package org.sddip.internal.lp;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over a warm LP. Its bound rests on the LPs' proved bounds alone. On small
 * programs it beats a fresh MIP solve, which must find again the basis, inequalities and branching
 * scores that this search inherits.
 */
public final class TreeSearch {
  /**
   * The linear relaxation that a {@link TreeSearch} branches on, and the keeper of its solutions.
   */
  public interface Relaxation {

    default Solution solveRoot(Box box) {
      return solveBelow(box, Double.POSITIVE_INFINITY);
    }

    /** Solves within a subtree's box. It may stop at a bound as high as the cutoff. */
    Solution solveBelow(Box box, double cutoff);

    /** Takes a solution whose integers are nearly whole, unless rounding them breaks a row. */
    void offer(double[] values);

    /** Returns the objective of the best solution so far. */
    double incumbent();

    /** Returns the bound from which a subtree is not worth exploring. */
    double goal();
  }

  public static final double INTEGRAL = 1e-6;

  /** The open subtrees then take a few hundred megabytes. */
  private static final int MOST_OPEN = 1_500_000;

  /** A dive this much deeper than there are integers is running along an unbounded one. */
  private static final int LONGEST_DIVE = 20;

  /** A subtree, and the branching that made it. */
  private record Branch(
      @Nullable Narrowing path, double bound, int column, double value, boolean up, long age) {}

  /** Bounds on a column, after those that were set before. Subtrees share their ancestors'. */
  private record Narrowing(int column, double lower, double upper, @Nullable Narrowing before) {}

  private final Relaxation lp;
  private final PseudoCosts pseudoCosts;
  private final int[] integers;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::age));
  private final Box whole;

  /** The bounds of the subtree being explored. */
  private Box box;

  private @Nullable Narrowing path;
  private @Nullable Branch diving;
  private double closedBound = Double.POSITIVE_INFINITY;
  private boolean unbounded;
  private long explored;
  private int dived;

  public TreeSearch(Relaxation lp, int[] integers, PseudoCosts pseudoCosts, Box box) {
    this.integers = integers;
    this.lp = lp;
    this.pseudoCosts = pseudoCosts;
    whole = box.copy();
    this.box = whole;
    open.add(new Branch(null, Double.NEGATIVE_INFINITY, -1, 0, false, 0));
  }

  /** Dives from the subtree with the least bound, again and again, while a condition holds. */
  public void run(BooleanSupplier goOn) {
    while (!isFinished() && open.size() < MOST_OPEN && goOn.getAsBoolean()) {
      dived = diving == null ? 0 : dived + 1;
      if (diving != null && dived > LONGEST_DIVE + 2 * integers.length) {
        open.add(diving);
        diving = null;
      } else {
        explored++;
        diving = explore(diving == null ? enter(open.remove()) : diving);
      }
    }
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= INTEGRAL;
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

  private Branch enter(Branch branch) {
    box = whole.copy();
    path = branch.path;
    for (Narrowing each = path; each != null; each = each.before) {
      apply(each);
    }
    return branch;
  }

  private void apply(Narrowing narrowing) {
    int column = narrowing.column;
    box.lower()[column] = Math.max(box.lower()[column], narrowing.lower);
    box.upper()[column] = Math.min(box.upper()[column], narrowing.upper);
  }

  private void narrow(Narrowing narrowing) {
    path = narrowing;
    apply(narrowing);
  }

  /** Solves a subtree's LP, and returns the child to dive into, if any. */
  private @Nullable Branch explore(Branch branch) {
    double incumbent = lp.incumbent();
    Solution solution = branch.column < 0 ? lp.solveRoot(box) : lp.solveBelow(box, incumbent);
    double bound = Math.max(branch.bound, solution.bound());
    unbounded |= solution.isUnbounded();
    if (branch.column >= 0 && Double.isFinite(Math.min(bound, incumbent))) {
      double reached = solution.isOptimal() ? bound : Math.min(bound, incumbent);
      pseudoCosts.learn(branch.column, branch.value, branch.up, reached - branch.bound);
    }
    int column = solution.isOptimal() && bound < lp.goal() ? choose(solution.values(), bound) : -1;
    if (column < 0) {
      closedBound = Math.min(closedBound, bound);
      return null;
    }
    fixByReducedCost(solution);
    double value = solution.values()[column];
    boolean up =
        pseudoCosts.estimate(column, value, true) <= pseudoCosts.estimate(column, value, false);
    open.add(new Branch(side(column, value, !up), bound, column, value, !up, explored));
    narrow(side(column, value, up));
    return new Branch(path, bound, column, value, up, explored);
  }

  /** Returns the column to branch on, or -1 if the subtree is done. */
  private int choose(double[] values, double bound) {
    int column = pseudoCosts.choose(integers, values, box, INTEGRAL);
    if (column >= 0) {
      return column;
    }
    lp.offer(values);
    // With a large coefficient, a nearly whole value can hold up a row or spare a cost.
    return bound < lp.goal() ? pseudoCosts.choose(integers, values, box, 0) : -1;
  }

  private Narrowing side(int column, double value, boolean up) {
    return up
        ? new Narrowing(column, Math.ceil(value), Double.POSITIVE_INFINITY, path)
        : new Narrowing(column, Double.NEGATIVE_INFINITY, Math.floor(value), path);
  }

  /** Fixes the integer columns that cannot leave their bound without passing the incumbent. */
  private void fixByReducedCost(Solution solution) {
    double room = lp.incumbent() - solution.bound();
    for (int column : integers) {
      double reduced = solution.reducedCosts()[column];
      double at = reduced > 0 ? box.lower()[column] : box.upper()[column];
      if (Math.abs(reduced) > room
          && at == solution.values()[column]
          && box.lower()[column] < box.upper()[column]) {
        narrow(new Narrowing(column, at, at, path));
      }
    }
  }
}
