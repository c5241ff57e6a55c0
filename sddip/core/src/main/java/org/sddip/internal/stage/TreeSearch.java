package org.sddip.internal.stage;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.knowledge.Box;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.run.Decisions;

/**
 * Branch and bound over a node's warm LP. On small stage problems it beats a fresh MIP solve, which
 * must find again the basis, inequalities and branching scores that this search inherits.
 */
final class TreeSearch {
  private static final double INTEGRAL = 1e-6;
  private static final double NOISE = 1e-13;

  /** A subtree, and the branching that made it. */
  private record Branch(Box box, double bound, int column, double value, boolean up) {}

  private final StageLp lp;
  private final PointPool points;
  private final PseudoCosts pseudoCosts;
  private final Query query;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));

  /** The LP keeps the objective's constant even where the costs are switched off. */
  private final double offset;

  private @Nullable Branch diving;
  private @Nullable StagePoint best;
  private double incumbent = Double.POSITIVE_INFINITY;
  private double closedBound = Double.POSITIVE_INFINITY;
  private boolean unbounded;

  TreeSearch(StageLp lp, PointPool points, PseudoCosts pseudoCosts, Query query) {
    this.lp = lp;
    this.points = points;
    this.pseudoCosts = pseudoCosts;
    this.query = query;
    offset = query.costly() ? 0 : lp.layout().program().constant();
    open.add(new Branch(query.box().copy(), Double.NEGATIVE_INFINITY, -1, 0, false));
    lp.begin(query.costs(lp.layout()));
  }

  /** Takes a solution within the query's box as the incumbent, if it is better. */
  void offer(@Nullable StagePoint point) {
    if (point != null && query.objective(point) < incumbent) {
      best = point;
      incumbent = query.objective(point);
    }
  }

  /**
   * Dives from the subtree with the least bound, again and again; once it has a solution, for some
   * work at most.
   */
  void run(long patience) {
    long start = lp.work();
    for (int nodes = 0;
        nodes < query.nodeLimit()
            && !isFinished()
            && !lp.isOutOfTime()
            && (best == null || lp.work() - start < patience);
        nodes++) {
      diving = explore(diving == null ? open.remove() : diving);
    }
  }

  /** Returns a proved lower bound on the query's optimum. */
  double bound() {
    return Math.min(Math.min(incumbent, closedBound), openBound());
  }

  @Nullable StagePoint best() {
    return best;
  }

  boolean isUnbounded() {
    return unbounded;
  }

  /** Returns whether no subtree is left that is worth exploring. */
  boolean isFinished() {
    return incumbent < query.goodEnough() || openBound() >= incumbent - query.tolerance();
  }

  private double openBound() {
    return Math.min(
        diving == null ? Double.POSITIVE_INFINITY : diving.bound,
        open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound);
  }

  /** Solves a subtree's LP, and returns the child to dive into, if any. */
  private @Nullable Branch explore(Branch branch) {
    double slack = query.costly() ? query.tolerance() / 2 : Double.POSITIVE_INFINITY;
    Solution solution =
        branch.column < 0
            ? lp.solveRoot(branch.box, slack)
            : lp.solveBelow(branch.box, slack, incumbent + offset);
    double bound = Math.max(branch.bound, solution.bound() - offset);
    unbounded |= solution.outcome() == Solution.Ending.UNBOUNDED;
    if (branch.column >= 0 && Double.isFinite(Math.min(bound, incumbent))) {
      pseudoCosts.learn(
          branch.column,
          branch.value,
          branch.up,
          (solution.isOptimal() ? bound : Math.min(bound, incumbent)) - branch.bound);
    }
    if (!solution.isOptimal() || bound >= incumbent - query.tolerance()) {
      closedBound = Math.min(closedBound, bound);
      return null;
    }
    double[] values = solution.values();
    int[] integers = lp.layout().integers();
    int column = pseudoCosts.choose(integers, values, branch.box, INTEGRAL);
    if (column < 0 && survivesRounding(values)) {
      offer(points.add(values));
    } else if (column < 0) {
      column = pseudoCosts.choose(integers, values, branch.box, 0);
    }
    if (column < 0) {
      closedBound = Math.min(closedBound, bound);
      return null;
    }
    fixByReducedCost(branch.box, solution);
    boolean up =
        pseudoCosts.estimate(column, values[column], true)
            <= pseudoCosts.estimate(column, values[column], false);
    open.add(child(branch.box.copy(), bound, column, values[column], !up));
    return child(branch.box, bound, column, values[column], up);
  }

  /** With a large coefficient, a nearly whole value can hold up a row that its rounding breaks. */
  private boolean survivesRounding(double[] values) {
    double[] rounded = values.clone();
    double moved = 0;
    for (int column : lp.layout().integers()) {
      rounded[column] = Math.rint(values[column]);
      moved = Math.max(moved, Math.abs(rounded[column] - values[column]));
    }
    return moved < NOISE || Decisions.isFeasible(lp.layout().node().model(), rounded);
  }

  private static Branch child(Box box, double bound, int column, double value, boolean up) {
    if (up) {
      box.lower()[column] = Math.ceil(value);
    } else {
      box.upper()[column] = Math.floor(value);
    }
    return new Branch(box, bound, column, value, up);
  }

  /** Fixes the integer columns that cannot leave their bound without passing the incumbent. */
  private void fixByReducedCost(Box box, Solution solution) {
    double room = incumbent + offset - solution.bound();
    for (int column : lp.layout().integers()) {
      double reduced = solution.reducedCosts()[column];
      if (Math.abs(reduced) > room) {
        box.fix(column, reduced > 0 ? box.lower()[column] : box.upper()[column]);
      }
    }
  }
}
