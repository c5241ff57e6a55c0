package org.sddip.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sddip.internal.extensive.LazyRows;
import org.sddip.internal.extensive.SolverThread;
import org.sddip.internal.extensive.Subtree;
import org.sddip.internal.extensive.TreeNode;
import org.sddip.internal.extensive.TreeProgram;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Run;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/** Finds the least total by which a subtree must miss its demands. */
final class ElasticTree {
  private static final double TOLERANCE = 1e-5;
  private static final double GAP = 1e-4;

  /** A demand that is missed by an amount, which is negative for an excess. */
  record Miss(TreeNode visit, String label, double amount) {}

  private ElasticTree() {}

  /**
   * Returns nothing unless the subtree is proved infeasible; then the misses of the least total
   * found, which are none where missing demands does not help.
   */
  static Optional<List<Miss>> misses(Run run, Subtree subtree, DoubleSupplier clock) {
    boolean freeState = subtree.state().length == 0;
    Subtree elastic = subtree.withModels(node -> elastic(node.model(), freeState));
    return TreeProgram.build(elastic, () -> clock.getAsDouble() <= 0)
        .flatMap(tree -> solve(run, tree, clock));
  }

  private static Optional<List<Miss>> solve(Run run, TreeProgram tree, DoubleSupplier clock) {
    for (TreeNode visit : tree.visits) {
      StageModel model = visit.node.model();
      for (int j = lack(model, 0); j < model.variables().size(); j++) {
        tree.program.setCost(visit.columns[j], 1);
      }
    }
    MipSettings settings =
        new MipSettings(
            MipSettings.Profile.MONOLITHIC, GAP, TOLERANCE / 10, 1, new double[0], null);
    Function<Solver, Solution> work =
        solver -> new LazyRows(tree).solveMip(solver.with(tree.program), settings, clock);
    Solution solution = SolverThread.solve(run, work, clock, () -> {});
    if (solution.isInfeasible()) {
      return Optional.of(List.of());
    }
    return solution.bound() > TOLERANCE && solution.hasPoint()
        ? Optional.of(read(run, tree, solution.values()))
        : Optional.empty();
  }

  private static List<Miss> read(Run run, TreeProgram tree, double[] point) {
    List<Miss> misses = new ArrayList<>();
    for (TreeNode visit : tree.visits) {
      StageModel model = visit.node.model();
      for (int d = 0; d < model.demands().size(); d++) {
        double amount =
            point[visit.columns[lack(model, d)]] - point[visit.columns[lack(model, d) + 1]];
        if (Math.abs(amount) > TOLERANCE / 10) {
          StageModel.Demand demand = model.demands().get(d);
          double unit = run.scaling().rowUnit(visit.node.index(), demand.row());
          misses.add(new Miss(visit, demand.label(), amount * unit));
        }
      }
    }
    return misses;
  }

  /** Returns the variable for what a demand lacks. The one for its excess comes next. */
  private static int lack(StageModel elastic, int demand) {
    return elastic.variables().size() - 2 * (elastic.demands().size() - demand);
  }

  private static StageModel elastic(StageModel model, boolean freeState) {
    List<Variable> variables = new ArrayList<>(model.variables());
    List<Row> rows = new ArrayList<>(model.rows());
    for (StageModel.Demand demand : model.demands()) {
      int lack = variables.size();
      variables.add(new Variable(lack, "lack", 0, Double.POSITIVE_INFINITY, false));
      variables.add(new Variable(lack + 1, "excess", 0, Double.POSITIVE_INFINITY, false));
      Row row = rows.get(demand.row());
      SparseVector terms =
          SparseVector.builder().add(row.terms(), 1).add(lack, 1).add(lack + 1, -1).build();
      rows.set(demand.row(), new Row(terms, row.lower(), row.upper()));
    }
    if (freeState) {
      rows.addAll(model.domainRows());
    }
    return model.with(variables, new double[variables.size()], 0, rows, List.of());
  }
}
