package org.sddip.internal.extensive;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Run;
import org.sddip.internal.separation.Separators;
import org.sddip.internal.verify.InequalityCheck;
import org.sddip.model.Node;
import org.sddip.model.Row;

/** Solves a tree's linear relaxation, with the valid inequalities that decomposition would find. */
final class RootRelaxation {
  private static final int MOST_ROUNDS = 20;

  private final TreeProgram tree;
  private final LazyRows lazy;
  private final Run run;
  private final Separators separators;
  private final Set<Row> found = new LinkedHashSet<>();
  private final Map<Integer, Function<double[], List<Row>>> byNode = new HashMap<>();

  private RootRelaxation(TreeProgram tree, LazyRows lazy, Run run) {
    this.tree = tree;
    this.lazy = lazy;
    this.run = run;
    separators = Separators.of(run.scaling(), run.options);
  }

  /** Solves it, and adds the inequalities to the tree's program. */
  static Solution solve(Run run, TreeProgram tree, LazyRows lazy) {
    RootRelaxation root = new RootRelaxation(tree, lazy, run);
    Solution solution =
        SolverThread.solve(
            run, solver -> root.solve(solver.with(tree.program.relaxed()), run::secondsLeft));
    if (solution.isOptimal()) {
      root.found.forEach(tree.program::addRow);
    }
    return solution;
  }

  private Solution solve(Solver solver, DoubleSupplier secondsLeft) {
    Solution best = solver.solveMip(MipSettings.stage(0), secondsLeft);
    for (int round = 0; round < MOST_ROUNDS && best.isOptimal(); round++) {
      double[] point = best.values();
      List<Row> rows =
          tree.visits.stream().flatMap(visit -> separate(visit, point)).filter(found::add).toList();
      List<Row> violated = lazy.violated(point);
      if (rows.isEmpty() && violated.isEmpty()) {
        break;
      }
      solver.addRows(Stream.concat(rows.stream(), violated.stream()).toList());
      Solution next = solver.solveLp(secondsLeft);
      if (!next.isOptimal()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Stream<Row> separate(TreeNode visit, double[] point) {
    Node node = visit.node;
    Box box = Box.of(node.model());
    List<Row> rows =
        byNode
            .computeIfAbsent(node.index(), unused -> separators.forNode(node, box))
            .apply(visit.values(point));
    for (Row row : run.options.verifyCuts() ? rows : List.<Row>of()) {
      InequalityCheck.of(node, box, row, run.solvers, run::secondsLeft).require(node, separators);
    }
    return rows.stream().map(visit::place);
  }
}
