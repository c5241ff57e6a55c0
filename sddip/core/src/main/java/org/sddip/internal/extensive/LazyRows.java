package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;

/** Solves a tree's programs with the lazy constraints that solutions have violated so far. */
public final class LazyRows {
  private final List<TreeNode> nodes;

  /** A solve that was left behind may still add to it. */
  private final Set<Row> found = Collections.synchronizedSet(new LinkedHashSet<>());

  public LazyRows(TreeProgram tree) {
    nodes = tree.visits.stream().filter(visit -> visit.node.model().lazy().size() > 0).toList();
  }

  /** Lists every row, in the tree's columns. */
  List<Row> all() {
    return nodes.stream()
        .flatMap(visit -> visit.node.model().lazy().all().stream().map(visit::place))
        .toList();
  }

  /** Solves the solver's program. If time runs out, the point may still violate a row. */
  public Solution solveMip(Solver solver, MipSettings settings, DoubleSupplier secondsLeft) {
    if (nodes.isEmpty()) {
      return solver.solveMip(settings, secondsLeft);
    }
    Set<Row> present = new HashSet<>();
    UnaryOperator<List<Row>> absent = rows -> rows.stream().filter(present::add).toList();
    solver.addRows(absent.apply(List.copyOf(found)));
    // The relaxation finds most of the rows that matter, at far less cost.
    Solution relaxed =
        Programs.solveLazily(solver, point -> absent.apply(violated(point)), secondsLeft);
    if (relaxed.isUnbounded()) {
      solver.addRows(absent.apply(all()));
    }
    return Programs.solveLazily(
        solver,
        () -> solver.solveMip(settings, secondsLeft),
        point -> absent.apply(violated(point)));
  }

  public List<Row> violated(double[] point) {
    List<Row> rows = new ArrayList<>();
    for (TreeNode visit : nodes) {
      Programs.violated(visit.node.model(), visit.values(point))
          .forEach(row -> rows.add(visit.place(row)));
    }
    found.addAll(rows);
    return rows;
  }
}
