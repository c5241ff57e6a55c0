package org.sddip.internal.verify;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Box;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.store.Setup;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/**
 * Checks what is claimed of a problem against a store of its own, which holds only what has been
 * checked before. It has its own solvers, so it leaves the path of a solve as it is.
 */
public final class Checker implements AutoCloseable {
  private static final double TOLERANCE = 1e-9;

  public final Store known;
  private final DoubleSupplier secondsLeft;
  private final Map<Integer, NodeSolver> solvers = new HashMap<>();

  public Checker(Setup setup, DoubleSupplier secondsLeft) {
    known = new Store(setup);
    this.secondsLeft = secondsLeft;
  }

  /** Takes an update as true from now on. */
  public void accept(Update update) {
    if (update instanceof Update.Bound) {
      // InitialBounds are bounds of columns, which a warm subproblem does not read again.
      close();
    }
    known.apply(update);
  }

  /** Returns the cut that a constant bound or a cut states. */
  public static Cut claim(Update update) {
    if (update instanceof Update.Bound bound) {
      return new Cut(bound.value(), SparseVector.ZERO, false);
    }
    return update instanceof Update.NewCut made ? made.cut() : ((Update.LocalCut) update).cut();
  }

  /** Returns the target of a constant bound or a cut. */
  int target(Update update) {
    if (update instanceof Update.LocalCut made) {
      return known.problem().nodes().size() + made.branching();
    }
    return update instanceof Update.NewCut made ? made.target() : ((Update.Bound) update).target();
  }

  /** Checks a constant bound or a cut, on a node, a whole branching or one of its cells. */
  public Verdict check(Update update) {
    Cut cut = claim(update);
    double[] trial = update instanceof Update.NewCut made ? made.state() : Update.NewCut.NO_STATE;
    int index = target(update) - known.problem().nodes().size();
    if (update instanceof Update.Bound && !Double.isFinite(cut.constant())) {
      return new Verdict(cut.constant(), null);
    }
    if (index < 0) {
      return NodeCheck.of(solver(target(update)), cut, trial);
    }
    Branching branching = known.problem().branchings().get(index);
    int number = update instanceof Update.LocalCut made ? made.cell() : 0;
    Box cell = known.partition(branching).cell(number).box;
    return new CostToGoCheck(known, branching, cell, cut, this::solver).run(trial, secondsLeft);
  }

  public InequalityCheck check(Update.Inequality found) {
    Setup setup = known.setup;
    Box box = setup.boxes.get(found.node());
    return InequalityCheck.of(
        setup.problem.node(found.node()), box, found.row(), setup.solvers, secondsLeft);
  }

  /** Returns a lower bound on a node's value at a state. */
  public double boundAt(int node, double[] state) {
    NodeSolver solver = solver(node);
    double bound = solver.mip().bound(solver.mip().queryAt(state, TOLERANCE));
    return known.partition(solver.node().next()).whole().halves().isEmpty()
        ? bound
        : Math.max(bound, solver.solve(state, TOLERANCE).bound());
  }

  private NodeSolver solver(int node) {
    NodeSolver solver =
        solvers.computeIfAbsent(node, unused -> new NodeSolver(known, node, node + 1));
    solver.end();
    return solver.begin(secondsLeft);
  }

  @Override
  public void close() {
    solvers.values().forEach(NodeSolver::close);
    solvers.clear();
  }
}
