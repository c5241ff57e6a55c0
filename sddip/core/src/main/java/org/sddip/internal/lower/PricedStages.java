package org.sddip.internal.lower;

import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.Setup;
import org.sddip.internal.task.Question;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Bounds the cost of each of some siblings that buy their incoming states and sell their outgoing
 * ones at given prices. They share one warm program. Lazy constraints are left out, which only
 * lowers a bound.
 */
record PricedStages(int first, int end, double[] incoming, double[] outgoing)
    implements Question.Cold<double[]> {

  @Override
  public double[] run(Setup setup, Solver solver, DoubleSupplier secondsLeft) {
    StageModel model = setup.problem.node(first).model();
    Program program = Programs.columnsOf(model, setup.unit);
    charge(program, model.incoming(), incoming, -1);
    charge(program, model.outgoing(), outgoing, 1);
    model.rows().forEach(program::addRow);
    model.domainRows().forEach(program::addRow);
    solver.load(program);
    Box box = program.box();
    double[] bounds = Vectors.filled(end - first, Double.NEGATIVE_INFINITY);
    for (int n = first; n < end && secondsLeft.getAsDouble() > 0; n++) {
      StageModel own = setup.problem.node(n).model();
      box.become(setup.boxes.get(n), solver);
      for (int i = 0; i < own.rows().size(); i++) {
        solver.setRowBounds(i, own.rows().get(i).lower(), own.rows().get(i).upper());
      }
      double shift = (own.constant() - model.constant()) / setup.unit;
      bounds[n - first] = solver.solveLp(secondsLeft).bound() + shift;
    }
    return bounds;
  }

  private static void charge(Program program, int[] columns, double[] prices, int sign) {
    for (int s = 0; s < prices.length; s++) {
      if (columns[s] >= 0) {
        program.addCosts(SparseVector.unit(columns[s]), sign * prices[s]);
      }
    }
  }
}
