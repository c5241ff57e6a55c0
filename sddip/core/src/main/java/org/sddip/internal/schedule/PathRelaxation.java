package org.sddip.internal.schedule;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;
import org.sddip.internal.extensive.LazyRows;
import org.sddip.internal.extensive.Subtree;
import org.sddip.internal.extensive.TreeNode;
import org.sddip.internal.extensive.TreeProgram;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.store.Setup;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * The solved linear relaxation of one scenario, whose stages are mixtures of sibling nodes. Each
 * list has an entry for each stage, or none if it failed.
 *
 * @param states the state that the stage starts from
 * @param slopes what each unit of that state adds to the cost from there on
 */
public record PathRelaxation(
    List<double[]> states, List<double[]> slopes, List<double[]> hereAndNow)
    implements Serializable {
  /** Solves it, given for each stage the shares of some siblings, by their indexes. */
  static PathRelaxation relax(
      Setup setup, List<SparseVector> mixtures, Solver solver, DoubleSupplier secondsLeft) {
    List<Node> path = mixtures.stream().map(each -> mix(setup.problem, each)).toList();
    Subtree chain = Subtree.chain(path, setup.problem.initialState());
    TreeProgram tree = TreeProgram.build(chain, () -> secondsLeft.getAsDouble() <= 0).orElse(null);
    if (tree != null) {
      for (TreeNode stage : tree.visits) {
        tree.program.addCosts(costs(stage), 1 / setup.unit);
      }
      solver.load(tree.program);
      Solution solution = Programs.solveLazily(solver, new LazyRows(tree)::violated, secondsLeft);
      if (solution.isOptimal()) {
        return read(tree, solution, setup.unit);
      }
    }
    return new PathRelaxation(List.of(), List.of(), List.of());
  }

  /** Returns a node with the mean of some siblings' bounds. */
  private static Node mix(Problem problem, SparseVector shares) {
    Node node = problem.node(shares.indices()[shares.size() / 2]);
    StageModel model = node.model();
    double[] own = Programs.boundsOf(model).toArray();
    double[] mean = own.clone();
    for (int k = 0; k < shares.size(); k++) {
      double share = shares.values()[k];
      double[] other = Programs.boundsOf(problem.node(shares.indices()[k]).model()).toArray();
      for (int i = 0; i < mean.length; i++) {
        mean[i] +=
            other[i] == own[i] || Double.isInfinite(own[i]) ? 0 : share * (other[i] - own[i]);
      }
    }
    PrimitiveIterator.OfDouble next = Arrays.stream(mean).iterator();
    List<Variable> variables = new ArrayList<>();
    for (Variable v : model.variables()) {
      variables.add(new Variable(v.index(), v.name(), next.next(), next.next(), v.integer()));
    }
    List<Row> rows = new ArrayList<>();
    model.rows().forEach(row -> rows.add(new Row(row.terms(), next.next(), next.next())));
    return Programs.variant(
        node, model.with(variables, model.costs(), 0, rows, List.of()), node.next());
  }

  private static SparseVector costs(TreeNode stage) {
    return Programs.moved(SparseVector.of(stage.node.model().costs()), stage.columns);
  }

  private static PathRelaxation read(TreeProgram tree, Solution solution, double unit) {
    int stages = tree.visits.size();
    double[][] states = new double[stages][];
    double[][] slopes = new double[stages][];
    double[][] hereAndNow = new double[stages][];
    // By column, what a unit of it adds to the cost of the stages from one on.
    double[] worth = new double[tree.program.columns()];
    int row = tree.program.rows().size();
    for (int t = stages - 1; t >= 0; t--) {
      TreeNode stage = tree.visits.get(t);
      StageModel model = stage.node.model();
      Programs.add(worth, 1 / unit, costs(stage));
      while (row > stage.firstRow) {
        row--;
        Programs.add(worth, -solution.rowDuals()[row], tree.program.rows().get(row).terms());
      }
      states[t] = Programs.gather(model.incoming(), stage.values(solution.values()));
      double[] own = Programs.gather(model.incoming(), stage.values(worth));
      slopes[t] = Arrays.stream(own).map(slope -> Math.abs(slope) < 1e-9 ? 0 : slope).toArray();
      hereAndNow[t] = Programs.gather(model.hereAndNow(), stage.values(solution.values()));
    }
    return new PathRelaxation(List.of(states), List.of(slopes), List.of(hereAndNow));
  }
}
