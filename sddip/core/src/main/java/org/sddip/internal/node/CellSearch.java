package org.sddip.internal.node;

import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.PseudoCosts;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.TreeSearch;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.Partition;
import org.sddip.spi.Cut;

/**
 * Branch and bound on the cell that a stage hands its state on in. Within one cell its cuts hold,
 * and the integers are searched as usual.
 */
final class CellSearch implements TreeSearch.Relaxation {
  private static final int MOST_NODES = 20_000;

  private record Open(Partition.Cell cell, double bound, int age) {}

  private final StageLp lp;
  private final StageProgram layout;
  private final PseudoCosts pseudoCosts;
  private final Box box;
  private final double tolerance;
  private final PriorityQueue<Open> open =
      new PriorityQueue<>(Comparator.comparingDouble(Open::bound).thenComparingInt(Open::age));
  private Solution best = Solution.empty(Solution.Ending.STOPPED);
  private Solution last = best;

  /** The cell being searched, and the best solution under the cuts that hold in all of it. */
  private Partition.@Nullable Cell cell;

  private Solution relaxed = best;
  private long nodes;
  private int opened;

  CellSearch(StageLp lp, PseudoCosts pseudoCosts, Box box, double tolerance) {
    this.lp = lp;
    this.pseudoCosts = pseudoCosts;
    this.box = box;
    this.tolerance = tolerance;
    layout = lp.layout();
  }

  /** Returns the best solution, with the reduced costs of its LP and the bound over all cells. */
  Solution run(Partition partition) {
    double closed = Double.POSITIVE_INFINITY;
    open.add(new Open(partition.whole(), Double.NEGATIVE_INFINITY, 0));
    while (!open.isEmpty() && open.element().bound < best.objective() - tolerance && mayGoOn(0)) {
      closed = Math.min(closed, explore(open.remove()));
    }
    lp.dropLocalCuts();
    closed = open.isEmpty() ? closed : Math.min(closed, open.element().bound);
    double bound = Math.min(closed, best.objective());
    return bound == Double.POSITIVE_INFINITY
        ? Solution.empty(Solution.Ending.INFEASIBLE)
        : best.withBound(bound);
  }

  /** Returns a bound on the part of a cell that is not left open. */
  private double explore(Open next) {
    Partition.Cell whole = next.cell;
    if (whole.bound() == Double.POSITIVE_INFINITY) {
      return whole.bound();
    }
    cell = whole;
    relaxed = Solution.empty(Solution.Ending.STOPPED);
    Box within = box.copy();
    within.narrow(layout.outgoing, whole.box);
    lp.dropLocalCuts();
    TreeSearch tree = new TreeSearch(this, layout.integers, pseudoCosts, within);
    tree.run(() -> mayGoOn(tree.explored()));
    nodes += tree.explored();
    if (tree.isUnbounded()) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound = Math.max(next.bound, tree.bound());
    if (!relaxed.hasPoint() || whole.halves().isEmpty() || bound >= best.objective() - tolerance) {
      return bound;
    }
    Partition.Cell leaf = whole.leafAt(layout.handedOn(relaxed.values()));
    open.add(new Open(leaf, bound, ++opened));
    leaf.restOf(whole).forEach(other -> open.add(new Open(other, bound, ++opened)));
    return Double.POSITIVE_INFINITY;
  }

  private boolean mayGoOn(long more) {
    return !lp.isOutOfTime() && (nodes + more < MOST_NODES || !best.hasPoint());
  }

  @Override
  public Solution solveBelow(Box within, double cutoff) {
    do {
      last = lp.solveBelow(within, tolerance / 4, cutoff);
    } while (last.isOptimal() && last.bound() < cutoff && enterLocalCut(last.values()));
    return last;
  }

  private boolean enterLocalCut(double[] values) {
    double[] state = layout.handedOn(values);
    Cut cut = Objects.requireNonNull(cell).highest(state);
    return cut.at(state) > layout.costToGo.dot(values) + tolerance / 4 && lp.enterLocalCut(cut);
  }

  @Override
  public void offer(double[] values) {
    if (!Decisions.bearsRounding(layout.node().model(), layout.integers, values)) {
      return;
    }
    double[] rounded = Programs.rounded(layout.integers, values);
    double[] state = layout.handedOn(rounded);
    Cut local = Objects.requireNonNull(cell).leafAt(state).highest(state);
    double kinked = lp.shortfall(values);
    double value =
        last.objective() + Math.max(kinked, local.at(state) - layout.costToGo.dot(values));
    double shared = last.objective() + kinked;
    relaxed = shared < relaxed.objective() ? last.with(rounded, shared) : relaxed;
    best = value < best.objective() ? last.with(rounded, value) : best;
  }

  @Override
  public TreeSearch.@Nullable Fork fork(double[] values, Box within) {
    return lp.fork(values, within);
  }

  @Override
  public double incumbent() {
    return Math.min(best.objective(), relaxed.objective());
  }

  @Override
  public double goal() {
    return incumbent() - tolerance / 2;
  }
}
