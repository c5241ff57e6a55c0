package org.sddip.internal.task;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import org.sddip.internal.stage.CutMaker;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.stage.Lane;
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

  /** Bounds a node's value from any state. */
  record Floor(int node, double[] state) implements Task<Double> {
    @Override
    public Double run(Lane lane) {
      return lane.floor();
    }
  }

  /** Solves the linear relaxation. */
  record Relax(int node, double[] state, double tolerance) implements Task<Decision> {
    @Override
    public Decision run(Lane lane) {
      return lane.relax(state, tolerance);
    }
  }

  /** Finds the best decision under the cuts. */
  record Decide(int node, double[] state, double tolerance) implements Task<Decision> {
    @Override
    public Decision run(Lane lane) {
      return lane.decide(state, tolerance);
    }
  }

  /** Finds a decision that hands on one of some states, the likeliest of which come first. */
  record Steer(int node, double[] state, List<double[]> destinations, double tolerance)
      implements Task<Decision> {
    @Override
    public Decision run(Lane lane) {
      return lane.steer(state, destinations, tolerance);
    }
  }

  /** Makes a cut at a state of the relaxed problem. */
  record CutRelaxed(int node, double[] state, CutFamily family, double tolerance)
      implements Task<Cutting> {
    @Override
    public Cutting run(Lane lane) {
      return new CutMaker(lane, state, tolerance).relaxed(family);
    }
  }

  /** Makes cuts at a state that a decision hands on. */
  record CutIntegral(int node, double[] state, List<CutFamily> families, double tolerance)
      implements Task<Cutting> {
    @Override
    public Cutting run(Lane lane) {
      return new CutMaker(lane, state, tolerance).integral(families);
    }
  }

  /** Lists the cuts that are in the subproblem, by target. */
  record ListActive(int node, double[] state) implements Task<HashMap<Integer, BitSet>> {
    @Override
    @SuppressWarnings("NonApiType") // The answer's type must be serializable.
    public HashMap<Integer, BitSet> run(Lane lane) {
      return new HashMap<>(lane.activeCuts());
    }
  }
}
