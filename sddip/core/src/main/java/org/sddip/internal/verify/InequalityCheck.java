package org.sddip.internal.verify;

import java.util.function.DoubleSupplier;
import org.sddip.InputException;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.separation.Separators;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/** Whether every integer solution satisfies an inequality, or one was found that does not. */
public record InequalityCheck(boolean proved, boolean refuted) {
  private static final double RELATIVE_TOLERANCE = 1e-5;

  /** Takes bounds on the node's variables, on which the inequality may rely. */
  public static InequalityCheck of(
      Node node, Box box, Row row, Solver.Factory solvers, DoubleSupplier secondsLeft) {
    StageModel model = node.model();
    double allowance = RELATIVE_TOLERANCE * (1 + Vectors.largest(row.terms().values()));
    boolean proved = true;
    boolean refuted = false;
    for (int sign : new int[] {1, -1}) {
      double side = sign * (sign > 0 ? row.lower() : row.upper());
      if (Double.isFinite(side)) {
        Program program = Programs.columnsOf(model, box, Double.POSITIVE_INFINITY);
        model.rows().forEach(program::addRow);
        model.domainRows().forEach(program::addRow);
        // Only a solution on the wrong side is of interest.
        program.addRow(Row.atMost(row.terms().times(sign), side - allowance));
        Solution least = solve(program, model, solvers, secondsLeft);
        proved &= least.isInfeasible();
        refuted |=
            least.hasPoint()
                && row.violation(least.values()) > allowance / 2
                && Decisions.isFeasible(model, least.values());
      }
    }
    return new InequalityCheck(proved, refuted);
  }

  private static Solution solve(
      Program program, StageModel model, Solver.Factory solvers, DoubleSupplier secondsLeft) {
    MipSettings any = MipSettings.stage(Double.MAX_VALUE);
    try (Solver solver = solvers.create().with(program)) {
      return Programs.solveLazily(
          solver, () -> solver.solveMip(any, secondsLeft), at -> Programs.violated(model, at));
    }
  }

  /** Ends the solve if the inequality is wrong. */
  public void require(Node node, Separators separators) {
    if (refuted) {
      throw InputException.of(
          "Separator '%s' made an invalid inequality for %s: it cuts off an integer solution. Bounds that rest on it cannot be trusted. Correct it, or leave it out of --separators.",
          separators.names(), node.name());
    }
  }
}
