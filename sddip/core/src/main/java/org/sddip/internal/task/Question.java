package org.sddip.internal.task;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.node.CutMaker;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.node.NodeSolver;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.store.Setup;
import org.sddip.spi.CutFamily;

/**
 * What a node is asked at a state. The answer is valid however often and wherever it is asked. It
 * may be sent to another machine, so it holds nothing but its own numbers.
 */
@FunctionalInterface
public interface Question<R extends Serializable> extends Serializable {
  R ask(NodeSolver solver, double[] state);

  /** Solves the linear relaxation. */
  static Question<Decision> relax(double tolerance) {
    return (solver, state) -> solver.read(solver.relaxation(state, tolerance));
  }

  /** Solves with the integers and the cuts of cells. */
  static Question<Decision> solve(double tolerance) {
    return (solver, state) -> solver.read(solver.solve(state, tolerance));
  }

  /** Solves the linear relaxation and cuts there; its solution is settled on request. */
  static Question<Decision> cut(CutFamily family, double tolerance, boolean settle) {
    return (solver, state) ->
        solver.isTooLate()
            ? Decision.none(Double.NEGATIVE_INFINITY)
            : new CutMaker(solver, state, tolerance).relaxed(family, settle);
  }

  /** Solves with the integers, for a cut on a cell. */
  static Question<Decision> cutExactly(CutFamily family, double tolerance) {
    return (solver, state) ->
        solver.isTooLate()
            ? Decision.none(Double.NEGATIVE_INFINITY)
            : new CutMaker(solver, state, tolerance).exact(family);
  }

  /** Cuts with each family in turn at a state that a decision hands on, with some work at most. */
  static Integral<TrialResult> cut(List<CutFamily> families, double tolerance, long budget) {
    return (solver, state) ->
        solver.isTooLate()
            ? new TrialResult(List.of(), 0, Map.of(), true)
            : new CutMaker(solver, state, tolerance).integral(families, budget);
  }

  /** Bounds the node's value from above. */
  static Question<InnerDecision> above(double tolerance) {
    return (solver, state) -> solver.inner().bound(state, tolerance).withValues(new double[0]);
  }

  /** Finds the best decision under the cuts; after some work, any. */
  static Integral<Decision> decide(double tolerance, long workLimit) {
    return (solver, state) -> solver.decide(state, tolerance, workLimit);
  }

  /** A question that draws on the node's earlier solutions, and so needs its own program. */
  @FunctionalInterface
  interface Integral<R extends Serializable> extends Question<R> {}

  /** A question that needs no node's program, so that any copy will do. */
  @FunctionalInterface
  interface Anywhere<R extends Serializable> extends Question<R> {}

  /** Such a question that builds a program of its own. */
  @FunctionalInterface
  interface Cold<R extends Serializable> extends Anywhere<R> {
    R run(Setup setup, Solver solver, DoubleSupplier secondsLeft);

    @Override
    default R ask(NodeSolver solver, double[] state) {
      return run(solver.store.setup, solver.scratch(), solver.clock());
    }
  }
}
