package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * The columns and rows of a subtree, without an objective or {@link LazyRows}. An incoming state is
 * its parent's column, a shared decision is one column, and a row that nodes have in common is
 * written once.
 */
public final class TreeProgram {
  private static final int UNSET = -1;

  final Subtree subtree;
  public final Program program = new Program();
  public final List<TreeNode> visits = new ArrayList<>();
  final List<TreeNode> roots = new ArrayList<>();
  private final Map<Integer, int[]> sharedByStage = new HashMap<>();
  private final BitSet shared = new BitSet();
  private final Set<Row> commonRows = new HashSet<>();

  private TreeProgram(Subtree subtree) {
    this.subtree = subtree;
  }

  /** Builds the program, or nothing if told to stop first. */
  public static Optional<TreeProgram> build(Subtree subtree, BooleanSupplier stop) {
    TreeProgram tree = new TreeProgram(subtree);
    tree.branch(null, subtree.root(), tree.roots);
    for (int v = 0; v < tree.visits.size(); v++) {
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      TreeNode visit = tree.visits.get(v);
      tree.branch(visit, visit.node.next(), visit.children);
    }
    return Optional.of(tree);
  }

  private void branch(@Nullable TreeNode parent, Branching branching, List<TreeNode> children) {
    for (int k = 0; k < branching.size(); k++) {
      Node node = subtree.nodes().apply(branching.nodes()[k]);
      int firstOwn = program.columns();
      int firstRow = program.rows().size();
      int[] columns = addColumns(node, parent);
      node.model().rows().forEach(row -> addRow(row, columns, firstOwn));

      TreeNode visit =
          new TreeNode(
              visits.size(), node, parent, branching.probabilities()[k], columns, firstRow);
      visits.add(visit);
      children.add(visit);
    }
  }

  private int[] addColumns(Node node, @Nullable TreeNode parent) {
    StageModel model = node.model();
    int[] columns = new int[model.variables().size()];
    Arrays.fill(columns, UNSET);
    for (int s = 0; s < model.incoming().length; s++) {
      int copy = model.incoming()[s];
      if (copy >= 0 && parent != null) {
        columns[copy] = parent.columns[parent.node.model().outgoing()[s]];
      } else if (copy >= 0 && subtree.state().length > 0) {
        columns[copy] = program.addColumn(subtree.state()[s], subtree.state()[s]);
      }
    }
    if (subtree.twoStage()) {
      share(node, columns);
    }
    for (Variable variable : model.variables()) {
      if (columns[variable.index()] == UNSET) {
        columns[variable.index()] = program.addColumn(variable);
      }
    }
    return columns;
  }

  private void share(Node node, int[] columns) {
    int[] decisions = node.model().hereAndNow();
    int[] common =
        sharedByStage.computeIfAbsent(node.stage(), unused -> addShared(decisions.length));
    for (int d = 0; d < decisions.length; d++) {
      Variable variable = node.model().variables().get(decisions[d]);
      int column = common[d];
      program.share(column, variable);
      if (columns[variable.index()] == UNSET) {
        columns[variable.index()] = column;
      } else {
        SparseVector difference =
            SparseVector.unit(column).plus(-1, SparseVector.unit(columns[variable.index()]));
        program.addRow(new Row(difference, 0, 0));
      }
    }
  }

  private int[] addShared(int count) {
    int[] columns = new int[count];
    for (int d = 0; d < count; d++) {
      columns[d] = program.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      shared.set(columns[d]);
    }
    return columns;
  }

  private void addRow(Row row, int[] columns, int firstOwn) {
    Row placed = Programs.moved(row, columns);
    boolean own = false;
    for (int column : placed.terms().indices()) {
      own |= column >= firstOwn && !shared.get(column);
    }
    if (own || commonRows.add(placed)) {
      program.addRow(placed);
    }
  }
}
