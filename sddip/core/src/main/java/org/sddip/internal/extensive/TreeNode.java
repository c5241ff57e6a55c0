package org.sddip.internal.extensive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Node;
import org.sddip.model.Row;

/** One node of a scenario tree, and where it lies in the tree's program. */
public final class TreeNode {
  /** Its position in the tree's list, which is after its parent's. */
  final int index;

  public final Node node;
  final @Nullable TreeNode parent;

  /** Its probability once its parent is reached. */
  final double probability;

  /** The program's column for each of its variables. */
  public final int[] columns;

  public final int firstRow;
  final List<TreeNode> children = new ArrayList<>();

  TreeNode(
      int index,
      Node node,
      @Nullable TreeNode parent,
      double probability,
      int[] columns,
      int firstRow) {
    this.index = index;
    this.node = node;
    this.parent = parent;
    this.probability = probability;
    this.columns = columns;
    this.firstRow = firstRow;
  }

  /** Picks the node's variables out of a point of the program. */
  public double[] values(double[] point) {
    return Programs.gather(columns, point);
  }

  /** Returns a row of the node's variables as one of the program's columns. */
  Row place(Row row) {
    return Programs.moved(row, columns);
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
