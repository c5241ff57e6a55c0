package org.sddip.internal.task;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import org.sddip.internal.stage.CutMaker;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.stage.Decision;
import org.sddip.spi.CutFamily;

/**
 * One question to a node's subproblem. Its answer is valid however often and wherever it runs.
 *
 * @param <R> the answer
 */
public interface Task<R extends Serializable> extends Serializable {
  int node();

  /** Returns the incoming state, which picks the lane, so that a state meets its earlier solves. */
  double[] state();

  R run(Lane lane);

  /** A task that needs no warm subproblem, and can run beside any other. */
  interface Cold<R extends Serializable> extends Task<R> {
    @Override
    default double[] state() {
      return new double[0];
    }
  }

  /** Solves the linear relaxation. */
  record Relax(int node, double[] state, double tolerance) implements Task<Decision> {
    @Override
    public Decision run(Lane lane) {
      return lane.stage().relax(state, tolerance);
    }
  }

  /** Finds the best decision under the cuts. */
  record Decide(int node, double[] state, double tolerance) implements Task<Decision> {
    @Override
    public Decision run(Lane lane) {
      return lane.stage().decide(state, tolerance);
    }
  }

  

  /** Makes a cut at a state of the relaxed problem. */
  record CutRelaxed(int node, double[] state, CutFamily family, double tolerance)
      implements Task<Cutting> {
    @Override
    public Cutting run(Lane lane) {
      return new CutMaker(lane.stage(), state, tolerance).relaxed(family);
    }
  }

  /** Makes cuts at a state that a decision hands on. */
  record CutIntegral(int node, double[] state, List<CutFamily> families, double tolerance)
      implements Task<Cutting> {
    @Override
    public Cutting run(Lane lane) {
      return new CutMaker(lane.stage(), state, tolerance).integral(families);
    }
  }

  /** Lists the cuts that are in the subproblem, by target. */
  record ListActive(int node, double[] state) implements Task<HashMap<Integer, BitSet>> {
    @Override
    @SuppressWarnings("NonApiType") // The answer's type must be serializable.
    public HashMap<Integer, BitSet> run(Lane lane) {
      return new HashMap<>(lane.stage().activeCuts());
    }
  }
}
