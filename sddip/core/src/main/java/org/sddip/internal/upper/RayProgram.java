package org.sddip.internal.upper;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.Tolerance;
import org.sddip.internal.store.Domains;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Setup;
import org.sddip.internal.task.Question;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * Prices moves of the incoming state, at each of some nodes, by a change of decisions that any
 * solution can make, however far: one that keeps the integers, and moves nothing towards a bound
 * that could bind. A move without such a change has an infinite cost.
 *
 * @param onward the rays after the nodes
 */
record RayProgram(
    int first, int end, List<InnerApproximation.Ray> moves, List<InnerApproximation.Ray> onward)
    implements Question.Cold<double[][]> {

  @Override
  public double[][] run(Setup setup, Solver solver, DoubleSupplier secondsLeft) {
    double[][] costs = new double[end - first][moves.size()];
    Program last = new Program();
    for (int n = 0; n < costs.length; n++) {
      Node node = setup.problem.node(first + n);
      Arrays.fill(costs[n], Double.POSITIVE_INFINITY);
      if (secondsLeft.getAsDouble() > 0 && node.model().lazy().size() == 0) {
        Program program = directions(setup, node);
        if (n > 0 && isSame(last, program)) {
          costs[n] = costs[n - 1];
        } else {
          solver.load(program);
          Arrays.setAll(costs[n], m -> cost(node, program, moves.get(m), solver, secondsLeft));
        }
        last = program;
      }
    }
    return costs;
  }

  private static double cost(
      Node node,
      Program program,
      InnerApproximation.Ray move,
      Solver solver,
      DoubleSupplier clock) {
    int column = node.model().incoming()[move.state()];
    if (column >= 0) {
      solver.setBounds(column, move.sign(), move.sign());
    }
    Solution solution = solver.solveLp(clock);
    if (column >= 0) {
      solver.setBounds(column, 0, 0);
    }
    double[] change = solution.values();
    Arrays.setAll(change, j -> j == column ? move.sign() : program.clamp(j, change[j]));
    // A ray is followed far, so it is held to a finer tolerance than a decision.
    return solution.isOptimal()
            && program.rows().stream().allMatch(row -> Tolerance.allows(row, change, j -> 1e-3, 1))
        ? program.objective(change)
        : Double.POSITIVE_INFINITY;
  }

  private Program directions(Setup setup, Node node) {
    StageModel model = node.model();
    Box box = Domains.binding(model, setup.boxes.get(node.index()));
    Program program = new Program();
    for (Variable variable : model.variables()) {
      int j = variable.index();
      program.addColumn(
          cone(box.lower()[j]), cone(box.upper()[j]), model.costs()[j] / setup.unit, false);
      if (variable.integer()) {
        program.fix(j, 0);
      }
    }
    Programs.fixIncoming(program, model, new double[model.incoming().length]);
    model
        .rows()
        .forEach(row -> program.addRow(new Row(row.terms(), cone(row.lower()), cone(row.upper()))));
    for (int s : setup.readBy(node.next()).stream().toArray()) {
      SparseVector.Builder link = SparseVector.builder().add(model.outgoing()[s], -1);
      for (InnerApproximation.Ray ray : onward) {
        if (ray.state() == s) {
          link.add(program.addColumn(0, Double.POSITIVE_INFINITY, ray.cost(), false), ray.sign());
        }
      }
      program.addRow(new Row(link.build(), 0, 0));
    }
    return program;
  }

  private static boolean isSame(Program one, Program other) {
    return one.rows().equals(other.rows())
        && one.box().isSame(other.box())
        && Arrays.equals(one.costs(), other.costs());
  }

  private static double cone(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }
}
