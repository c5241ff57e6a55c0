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

    /** Returns where to branch on a solution that is whole, and yet dearer than the LP says. */
    default @Nullable Fork fork(double[] values, Box box) {
      return null;
    }

    /** Returns the objective of the best solution so far. */
    double incumbent();

    /** Returns the bound from which a subtree is not worth exploring. */
    double goal();
  }

  /** A branching: the column is at most one value, or at least another. */
  public record Fork(int column, double below, double above) {}

  public static final double INTEGRAL = 1e-6;

  /** The open subtrees then take a few hundred megabytes. */
  private static final int MOST_OPEN = 1_500_000;

  /** A dive this much deeper than there are integers is running along an unbounded one. */
  private static final int LONGEST_DIVE = 20;

  /** A subtree, and the branching that made it, with its fractional value if it had one. */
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
    open.add(new Branch(null, Double.NEGATIVE_INFINITY, -1, Double.NaN, false, 0));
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
    if (!Double.isNaN(branch.value) && Double.isFinite(Math.min(bound, incumbent))) {
      double reached = solution.isOptimal() ? bound : Math.min(bound, incumbent);
      pseudoCosts.learn(branch.column, branch.value, branch.up, reached - branch.bound);
    }
    Fork fork = solution.isOptimal() && bound < lp.goal() ? choose(solution.values(), bound) : null;
    if (fork == null) {
      closedBound = Math.min(closedBound, bound);
      return null;
    }
    fixByReducedCost(solution, fork.column);
    int column = fork.column;
    double value = solution.values()[column];
    boolean fractional = fork.below < value && value < fork.above;
    boolean up =
        fractional
            ? pseudoCosts.estimate(column, value, true)
                <= pseudoCosts.estimate(column, value, false)
            : value >= fork.above;
    value = fractional ? value : Double.NaN;
    open.add(new Branch(side(fork, !up), bound, column, value, !up, explored));
    narrow(side(fork, up));
    return new Branch(path, bound, column, value, up, explored);
  }

  /** Returns null if the subtree is done. */
  private @Nullable Fork choose(double[] values, double bound) {
    Fork fork = fractional(values, INTEGRAL);
    if (fork != null) {
      return fork;
    }
    lp.offer(values);
    if (bound >= lp.goal()) {
      return null;
    }
    fork = lp.fork(values, box);
    // With a large coefficient, a nearly whole value can hold up a row or spare a cost.
    return fork != null ? fork : fractional(values, 0);
  }

  private @Nullable Fork fractional(double[] values, double integral) {
    int column = pseudoCosts.choose(integers, values, box, integral);
    return column < 0
        ? null
        : new Fork(column, Math.floor(values[column]), Math.ceil(values[column]));
  }

  private Narrowing side(Fork fork, boolean up) {
    return up
        ? new Narrowing(fork.column, fork.above, Double.POSITIVE_INFINITY, path)
        : new Narrowing(fork.column, Double.NEGATIVE_INFINITY, fork.below, path);
  }

  /** Fixes the integer columns that cannot leave their bound without passing the incumbent. */
  private void fixByReducedCost(Solution solution, int branched) {
    double room = lp.incumbent() - solution.bound();
    for (int column : integers) {
      double reduced = solution.reducedCosts()[column];
      double at = reduced > 0 ? box.lower()[column] : box.upper()[column];
      if (Math.abs(reduced) > room
          && column != branched
          && at == solution.values()[column]
          && box.lower()[column] < box.upper()[column]) {
        narrow(new Narrowing(column, at, at, path));
      }
    }
  }
}
