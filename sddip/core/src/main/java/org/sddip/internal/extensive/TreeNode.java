package org.sddip.internal.extensive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.model.Node;
import org.sddip.model.Row;

/** One node of a scenario tree, and where its variables lie in the tree's program. */
public final class TreeNode {
  private final int index;
  private final Node node;
  private final @Nullable TreeNode parent;
  private final double probability;
  private final int[] columns;
  private final List<TreeNode> children = new ArrayList<>();

  TreeNode(int index, Node node, @Nullable TreeNode parent, double probability, int[] columns) {
    this.index = index;
    this.node = node;
    this.parent = parent;
    this.probability = probability;
    this.columns = columns;
  }

  /** Returns its position in the tree's list, which is after its parent's. */
  int index() {
    return index;
  }

  public Node node() {
    return node;
  }

  @Nullable TreeNode parent() {
    return parent;
  }

  /** Returns its probability once its parent is reached. */
  double probability() {
    return probability;
  }

  /** Returns the program's column for one of the node's variables. */
  public int column(int variable) {
    return columns[variable];
  }

  List<TreeNode> children() {
    return children;
  }

  /** Picks the node's variables out of a point of the program. */
  double[] values(double[] point) {
    return Arrays.stream(columns).mapToDouble(column -> point[column]).toArray();
  }

  /** Returns a row of the node's variables as one of the program's columns. */
  Row place(Row row) {
    return new Row(TreeProgram.place(row.terms(), columns), row.lower(), row.upper());
  }

  /** Returns the outcomes that lead here, joined by dots. */
  public String path() {
    Deque<String> outcomes = new ArrayDeque<>();
    for (TreeNode visit = this; visit != null; visit = visit.parent) {
      outcomes.addFirst(Integer.toString(visit.node.outcome()));
    }
    return String.join(".", outcomes);
  }
}
