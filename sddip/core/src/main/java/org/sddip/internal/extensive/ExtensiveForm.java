package org.sddip.internal.extensive;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.sddip.InputException;
import org.sddip.internal.lp.Costs;
import org.sddip.internal.lp.MpsWriter;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.run.Run;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.Variable;

/** One mixed-integer program over the whole tree. */
public final class ExtensiveForm {
  /** The largest {@link #size} that is attempted. */
  public static final double LARGEST_SIZE = 3e7;

  private static final double MOST_LAZY_ROWS_WRITTEN = 1e6;
  private static final double POLISH_SHARE = 0.25;

  private ExtensiveForm() {}

  /** Solves from the draft's plan and bounds, with further valid rows for each node. */
  public static void solve(Run run, IntFunction<List<Row>> inequalities) {
    requireSmall(run.problem());
    double began = run.seconds();
    Subtree tree = Subtree.whole(run.problem());
    TreeSolve.solve(
        run, tree.withModels(node -> node.model().withRows(inequalities.apply(node.index()))));
    Polish.apply(run, POLISH_SHARE * (run.seconds() - began));
  }

  /** Returns the program's columns plus its non-zeros, without building it. */
  public static double size(Problem problem) {
    return problem.sumOverTree(node -> 1.0 + Programs.size(node.model()));
  }

  /** Returns whether the tree can be built. */
  public static boolean isSmall(Problem problem) {
    return size(problem) <= LARGEST_SIZE;
  }

  /** Refuses a tree that is too large to build. */
  public static void requireSmall(Problem problem) {
    requireFinite(problem);
    if (!isSmall(problem)) {
      throw InputException.of(
          "A tree of %,d scenarios is too large to build as one program, which may have at most %,.0f columns and non-zeros. Use --method sddip, which never builds the tree.",
          problem.scenarios(), LARGEST_SIZE);
    }
  }

  /** Writes MPS, in the problem's units, with columns named {@code variable@path}. */
  public static void writeMps(Problem problem, Writer out) throws IOException {
    requireSmall(problem);
    double lazy = problem.sumOverTree(node -> node.model().lazy().size());
    if (lazy > MOST_LAZY_ROWS_WRITTEN) {
      throw InputException.of(
          "The tree has %,.0f lazy constraints, and a file may list at most %,.0f. Export a smaller model.",
          lazy, MOST_LAZY_ROWS_WRITTEN);
    }
    TreeProgram tree = TreeProgram.build(Subtree.whole(problem), () -> false).orElseThrow();
    NestedObjective.add(tree, problem.risk(), Costs.unit(problem));
    new LazyRows(tree).all().forEach(tree.program::addRow);
    Map<Integer, String> names = new HashMap<>();
    for (TreeNode visit : tree.visits) {
      String suffix = "@" + visit.path();
      for (Variable variable : visit.node.model().variables()) {
        names.putIfAbsent(visit.columns[variable.index()], variable.name() + suffix);
      }
    }
    List<String> columns =
        MpsWriter.distinct(tree.program.columns(), j -> names.getOrDefault(j, "risk" + j));
    MpsWriter.write(tree.program, problem.name(), columns, problem.maximize(), out);
  }

  /** Refuses a graph that has no scenario tree. */
  static void requireFinite(Problem problem) {
    if (problem.isCyclic()) {
      throw new InputException(
          "The graph has a cycle, so its scenario tree has no end and cannot be built. Use --method sddip.");
    }
  }
}
