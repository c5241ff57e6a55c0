package org.sddip.internal.node;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.PseudoCosts;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.Store;
import org.sddip.model.Node;

/**
 * One warm copy of a node's subproblem, for one thread at a time. Nodes that differ in their bounds
 * and costs alone may share one, and are then selected in turn. Each program is built on first use.
 */
public final class NodeSolver implements AutoCloseable {
  public final Store store;
  final Session session = new Session();
  final PseudoCosts pseudoCosts = new PseudoCosts();
  private final List<Node> nodes;
  private @Nullable SharedModel model;
  private Node node;
  private @Nullable StageLp lp;
  private @Nullable StageMip mip;
  private @Nullable InnerStage inner;
  private @Nullable Solver scratch;
  private @Nullable InequalityPool inequalities;
  private final IntFunction<Box> boxes;
  private double[] meanState = {};
  private int trialStates;

  /** Takes the nodes from the first to before the end, which {@link Siblings} has found alike. */
  public NodeSolver(Store store, int first, int end) {
    this(store, store.problem().nodes().subList(first, end), store.setup.boxes::get);
  }

  /** Takes any nodes, and bounds on the variables of each. */
  public NodeSolver(Store store, List<Node> nodes, IntFunction<Box> boxes) {
    this.store = store;
    this.boxes = boxes;
    this.nodes = nodes;
    node = nodes.get(0);
  }

  /** Starts a run of questions under this clock. */
  public NodeSolver begin(DoubleSupplier secondsLeft) {
    session.clock = secondsLeft;
    session.cuts.clear();
    if (lp != null && lp.layout().incoming.length < store.dimension()) {
      lp.relayOut(layOut());
    }
    Optional.ofNullable(inequalities).ifPresent(InequalityPool::catchUp);
    Optional.ofNullable(mip).ifPresent(StageMip::noteNewCuts);
    return this;
  }

  /** Ends a run of questions, and returns what they found on the side. */
  public Findings end() {
    Findings found = session.findings;

    Optional.ofNullable(lp).ifPresent(StageLp::report);
    Optional.ofNullable(inner).ifPresent(InnerStage::report);
    Optional.ofNullable(scratch).ifPresent(found::retire);
    scratch = null;
    session.findings = new Findings();
    return found;
  }

  public NodeSolver select(int index) {
    if (index != node.index()) {
      node = nodes.get(index - nodes.get(0).index());
      mip = null;
      session.cuts.removeIf(cut -> !cut.feasibility());
      if (lp != null) {
        lp.layout().select(node, model().box(node, boxes.apply(index)));
      }
    }
    return this;
  }

  /** Solves the linear relaxation at a lifted state. */
  public Solution relaxation(double[] state, double tolerance) {
    if (isTooLate()) {
      return Solution.empty(Solution.Ending.STOPPED);
    }
    lp().begin();
    return lp().solveRoot(layout().boxAt(state, state.length), tolerance / 2);
  }

  /**
   * Solves the linear relaxation or, where that is unbounded, finds a state to hand on that lies
   * far along the way in which it is. Such an answer has no bound.
   *
   * @param reach how far, as a multiple of the node's largest number
   */
  public Decision relaxOrReach(double[] state, double tolerance, double reach) {
    Solution solution = relaxation(state, tolerance);
    if (!solution.isUnbounded()) {
      return read(solution);
    }
    double radius = reach;
    do {
      solution = lp().solveRoot(ArtificialBounds.of(store, layout(), state, radius), tolerance / 2);
      radius *= 10;
    } while (solution.isInfeasible() && radius < 1e9 * reach);
    if (solution.isUnbounded()) {
      throw ArtificialBounds.unbounded(node);
    }
    return read(solution.withBound(Double.NEGATIVE_INFINITY));
  }

  /** Solves with integers and with the cuts of cells. The node's added states stay free. */
  public Solution solve(double[] state, double tolerance) {
    if (isConvex() || isTooLate()) {
      return relaxation(state, tolerance);
    }
    return search(layout().boxAt(state, node.model().incoming().length), new double[0], tolerance);
  }

  /** Solves likewise with the state free within a cell, at some prices. */
  public Solution solveWithin(Box cell, double[] prices, double tolerance) {
    Box box = layout().box();
    box.narrow(layout().incoming, cell);
    return search(box, prices, tolerance);
  }

  private Solution search(Box box, double[] prices, double tolerance) {
    lp().begin(true, prices, List.of());
    CellSearch search = new CellSearch(lp(), pseudoCosts, box, tolerance);
    return lp().asOneMip(() -> search.run(store.partition(node.next())));
  }

  /** Returns whether it and all later stages are linear programs. */
  public boolean isConvex() {
    return store.setup.isConvex(node);
  }

  /** Returns what a solution decides, without its variables. */
  public Decision read(Solution solution) {
    double[] values = solution.values();
    if (!solution.hasPoint()) {
      return Decision.none(solution.bound());
    }
    double cost = node.model().cost(values);
    return new Decision(
        solution.bound(), solution.objective(), cost, null, layout().handedOn(values), null);
  }

  /** Finds the best decision at a state, or after some work any, and settles it. */
  public Decision decide(double[] state, double tolerance, long workLimit) {
    if (isTooLate()) {
      return Decision.none(Double.NEGATIVE_INFINITY);
    }
    StageMip.Answer found = mip().solveAt(state, tolerance, workLimit);
    IntegerSolution best = found.best();
    double[] values = best == null ? null : settle(state, best.values);
    if (best != null && values == null) {
      Solution polished = mip().polish(state, best);
      values = polished.isOptimal() ? settle(state, polished.values()) : null;
    }
    if (best == null || values == null) {
      return Decision.none(found.bound());
    }
    double[] outgoing = best.outgoing.clone();
    double[] settled = node.model().outgoingState(values);
    for (int s = 0; s < settled.length; s++) {
      // Pricing may move to a better state, but cuts are needed at the one that the solver chose.
      outgoing[s] = Math.abs(settled[s] - outgoing[s]) < 1e-6 ? settled[s] : outgoing[s];
    }
    double cost = node.model().cost(values);
    return new Decision(found.bound(), best.value(), cost, values, outgoing, null);
  }

  /** Returns a solution as a decision that a plan may hold, or null. */
  public double @Nullable [] settle(double[] state, double[] solution) {
    return Decisions.settle(store.problem(), node, state, solution);
  }

  /** Returns the numbers of the cuts in the LP. */
  public int[] activeCuts() {
    return lp == null ? new int[0] : lp.activeCuts();
  }

  public Node node() {
    return node;
  }

  public DoubleSupplier clock() {
    return session.clock;
  }

  /** Returns whether time is up before the program has even been built. */
  public boolean isTooLate() {
    return lp == null && session.clock.getAsDouble() <= 0;
  }

  public StageProgram layout() {
    return lp().layout();
  }

  public StageLp lp() {
    if (lp == null) {
      StageProgram layout = layOut();
      inequalities =
          nodes.size() == 1
              ? InequalityPool.of(store, node, boxes.apply(node.index()), session)
              : sharedPool();
      lp = new StageLp(store, layout, new ActiveRows(store, inequalities, layout), session);
    }
    return lp;
  }

  private InequalityPool sharedPool() {
    Box hull =
        Box.hull(nodes.stream().map(own -> model().box(own, boxes.apply(own.index()))).toList());
    return InequalityPool.shared(
        store, Programs.variant(node, model().template, node.next()), hull);
  }

  private SharedModel model() {
    model = model == null ? new SharedModel(nodes) : model;
    return model;
  }

  private StageProgram layOut() {
    return new StageProgram(
        store, model().template, node, model().box(node, boxes.apply(node.index())));
  }

  public StageMip mip() {
    mip = mip == null ? new StageMip(store, lp(), pseudoCosts) : mip;
    return mip;
  }

  /** Returns the stage problem under the inner approximation. */
  public InnerStage inner() {
    inner = inner == null ? new InnerStage(this, model()) : inner;
    return inner;
  }

  /** Returns a second solver for side problems, which lasts until the run of questions ends. */
  public Solver scratch() {
    scratch = scratch == null ? store.setup.solvers.create() : scratch;
    return scratch;
  }

  /** Counts operations that were not a solver's. */
  public void count(long work) {
    session.findings.work += work;
  }

  void noteTrialState(double[] state) {
    meanState = Arrays.copyOf(meanState, state.length);
    trialStates++;
    Arrays.setAll(meanState, s -> meanState[s] + (state[s] - meanState[s]) / trialStates);
  }

  double[] meanState() {
    return meanState.clone();
  }

  @Override
  public void close() {
    Optional.ofNullable(lp).ifPresent(StageLp::close);
    Optional.ofNullable(inner).ifPresent(InnerStage::close);
    Optional.ofNullable(scratch).ifPresent(Solver::close);
  }
}
