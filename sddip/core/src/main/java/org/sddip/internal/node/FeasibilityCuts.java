package org.sddip.internal.node;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.Cut;

/** Cuts off states from which a node has no solution. */
final class FeasibilityCuts {
  /** No state satisfies it. */
  static final Cut NOWHERE = new Cut(1, SparseVector.ZERO, true);

  private static final double LEAST_VIOLATION = 1e-6;
  private static final double LARGEST_SLOPE = 1e4;

  private FeasibilityCuts() {}

  /** Returns the tangent to the distance from the states at which the LP is feasible. */
  static @Nullable Cut ofRelaxation(NodeSolver stage, double[] state) {
    StageProgram layout = stage.layout();
    stage.lp().addOwnRows();
    Program program = stage.lp().relaxation();
    for (int j = 0; j < program.columns(); j++) {
      program.setCost(j, 0);
    }
    int[] copies = new int[state.length];
    for (int s = 0; s < state.length; s++) {
      int column = layout.incoming[s];
      copies[s] = column < 0 ? -1 : addDistance(program, column, state[s]);
    }
    Solver solver = stage.scratch();
    solver.load(program);
    Solution solution = solver.solveLp(stage.lp()::secondsLeft);
    if (solution.isInfeasible()) {
      return NOWHERE;
    }
    if (!solution.isOptimal()) {
      return null;
    }
    double[] slopes = Programs.gather(copies, solution.reducedCosts());
    return normalised(Cut.through(state, solution.bound(), slopes), state);
  }

  /** Makes a feasibility cut of one that is at most 0 at every feasible state, if it bites. */
  static @Nullable Cut normalised(Cut cut, double[] state) {
    double largest =
        Arrays.stream(cut.slopes().values()).map(Math::abs).max().orElse(LARGEST_SLOPE);
    double least = Arrays.stream(cut.slopes().values()).map(Math::abs).min().orElse(1);
    double factor =
        Math.min(1 / least, Math.max(1, LARGEST_SLOPE / Math.max(1, largest / least)) / least);
    factor = Math.min(factor, 1e3 / largest);
    Cut scaled = new Cut(factor * cut.constant(), cut.slopes().times(factor), true);
    return scaled.at(state) > LEAST_VIOLATION && cut.at(state) > 1e-9 ? scaled : null;
  }

  /** Prices a column's distance from a value, and returns the fixed column that holds the value. */
  private static int addDistance(Program program, int column, double value) {
    double range = program.upper(column) - program.lower(column);
    double weight = Double.isFinite(range) && range > 1 ? 1 / Math.min(range, LARGEST_SLOPE) : 1;
    int copy = program.addColumn(value, value);
    int above = program.addColumn(0, Double.POSITIVE_INFINITY, weight, false);
    int below = program.addColumn(0, Double.POSITIVE_INFINITY, weight, false);
    int[] columns = {column, copy, above, below};
    program.addRow(new Row(new SparseVector(columns, new double[] {1, -1, -1, 1}), 0, 0));
    return copy;
  }
}
