package org.sddip.internal.stage;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.Statistics;
import org.sddip.internal.knowledge.Box;
import org.sddip.internal.knowledge.CutPool;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.separation.RoundingSeparator;
import org.sddip.model.Node;

/** One warm copy of a node's subproblem, used by one thread at a time. */
public final class StageSolver implements AutoCloseable {
  private final Knowledge knowledge;
  private final Node node;
  private final Box box;
  private final Inequalities inequalities;
  private final LazyRows lazy;
  private final FailureLog failures;
  private final StageLp lp;
  private final PointPool points;
  private final StageMip mip;
  private final TrialHistory trials = new TrialHistory();
  private DoubleSupplier clock = () -> Double.POSITIVE_INFINITY;
  private @Nullable Solver scratch;
  private boolean pointsAreStale;
 private long workReported;

  /** Sets up a node within bounds on its variables. */
  public StageSolver(Knowledge knowledge, Node node, Box box) {
    this.knowledge = knowledge;
    this.node = node;
    this.box = box;
    Layout layout = new Layout(knowledge, node, box);
    inequalities = new Inequalities(new RoundingSeparator(node.model(), box));
    lazy = new LazyRows(knowledge, inequalities, layout.optionalRows());
    failures = new FailureLog(Path.of(knowledge.setup().failureFolder()));
    lp =
        new StageLp(
            knowledge.setup().solvers().create(), layout, lazy, this::secondsLeft, failures);
    points = new PointPool(knowledge, layout);
    mip = new StageMip(lp, points);
  }

  /** Catches up with the knowledge, before a run of questions under this clock. */
  public void begin(DoubleSupplier secondsLeft) {
    clock = secondsLeft;
    if (lp.layout().incoming().length < knowledge.dimension()) {
      lp.relayOut(new Layout(knowledge, node, box));
    }
    inequalities.absorb(knowledge.inequalities(node.index()));
    pointsAreStale = true;
    trials.forgetCuts();
  }

  /** Ends a run of questions, and returns what they found on the side. */
  public Findings end() {
    Findings findings = new Findings(inequalities.takeUnreported(), failures.takeNotes(), lp.takeStatistics(), lp.work() - workReported);
    workReported = lp.work();
    if (scratch != null) {
      findings = findings.plus(scratch);
      scratch.close();
      scratch = null;
    }
    return findings;
  }

  

  /** Solves the linear relaxation at a lifted state. Its values are left out. */
  public Decision relax(double[] state, double tolerance) {
    Solution solution = relaxation(state, tolerance);
    return solution.isOptimal()
        ? new Decision(
            solution.bound(),
            null,
            Layout.gather(lp.layout().outgoing(), solution.values()),
            solution.objective())
        : Decision.none(solution.bound());
  }

  /** Finds the best decision at a state. */
  public Decision decide(double[] state, double tolerance) {
    return settle(state, mip.queryAt(state, tolerance).box(), mip().solveAt(state, tolerance));
  }

  

  /** Returns, for each target that follows, the positions in its pool of the cuts in the LP. */
  public Map<Integer, BitSet> activeCuts() {
    Map<Integer, BitSet> active = new HashMap<>();
    for (int target : lp.layout().targets()) {
      CutPool pool = knowledge.optimality(target);
      active.put(
          target,
          IntStream.range(0, pool.size())
              .filter(c -> lazy.holds(pool.get(c)))
              .collect(BitSet::new, BitSet::set, BitSet::or));
    }
    return active;
  }

  Solution relaxation(double[] state, double tolerance) {
    lp.begin(lp.layout().costs());
    return lp.solveRoot(lp.layout().boxAt(state, state.length), tolerance / 2);
  }

  private Decision settle(double[] state, Box within, Found found) {
    StagePoint best = found.best();
    if (best == null) {
      return Decision.none(found.bound());
    }
    double[] values = Decisions.settle(knowledge.problem(), node, state, best.values());
    if (values == null) {
      double[] polished = mip.polish(within, best);
      values =
          polished == null ? null : Decisions.settle(knowledge.problem(), node, state, polished);
    }
    if (values == null) {
      return Decision.none(found.bound());
    }
    double[] outgoing = best.outgoing().clone();
    double[] settled = node.model().outgoingState(values);
    for (int s = 0; s < settled.length; s++) {
      // Pricing may move to a better state, but cuts are needed at the one that the solver chose.
      outgoing[s] = Math.abs(settled[s] - outgoing[s]) < 1e-6 ? settled[s] : outgoing[s];
    }
    return new Decision(found.bound(), values, outgoing, best.value());
  }

  Knowledge knowledge() {
    return knowledge;
  }

  StageLp lp() {
    return lp;
  }

  StageMip mip() {
    points();
    return mip;
  }

  PointPool points() {
    if (pointsAreStale) {
      points.refresh(lp.layout());
      pointsAreStale = false;
    }
    return points;
  }

  TrialHistory trials() {
    return trials;
  }

  /** Returns a second solver for side problems, which lasts until the run of questions ends. */
  Solver scratch() {
    if (scratch == null) {
      scratch = knowledge.setup().solvers().create();
    }
    return scratch;
  }

  double secondsLeft() {
    return clock.getAsDouble();
  }

  @Override
  public void close() {
    lp.close();
    if (scratch != null) {
      scratch.close();
    }
  }
}
