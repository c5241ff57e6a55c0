package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.model.Row;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** States a stage problem as a program. */
public final class Programs {
  /** A lazy constraint counts as violated beyond this. */
  public static final double LAZY_TOLERANCE = 1e-6;

  private Programs() {}

  /** Returns a model's columns and costs, in a unit of cost, without its rows. */
  public static Program columnsOf(StageModel model, double unit) {
    Program program = new Program();
    for (Variable variable : model.variables()) {
      program.addColumn(
          variable.lower(),
          variable.upper(),
          model.costs()[variable.index()] / unit,
          variable.integer());
    }
    program.addConstant(model.constant() / unit);
    return program;
  }

  public static void fixIncoming(Program program, StageModel model, double[] state) {
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0) {
        program.setBounds(model.incoming()[s], state[s], state[s]);
      }
    }
  }

  /** Returns the lazy constraints of a model that a point violates. */
  public static List<Row> violated(StageModel model, double[] values) {
    return Arrays.stream(model.lazy().violated(values, LAZY_TOLERANCE))
        .mapToObj(model.lazy()::row)
        .toList();
  }

  /** Solves a linear program, and adds the rows that its solution violates until there are none. */
  public static Solution solveLazily(
      Solver solver, Function<double[], List<Row>> violated, DoubleSupplier secondsLeft) {
    Set<Row> added = new HashSet<>();
    while (true) {
      Solution solution = solver.solveLp(secondsLeft);
      List<Row> rows =
          solution.isOptimal()
              ? violated.apply(solution.values()).stream().filter(added::add).toList()
              : List.of();
      if (rows.isEmpty()) {
        return solution;
      }
      solver.addRows(rows);
    }
  }
}
