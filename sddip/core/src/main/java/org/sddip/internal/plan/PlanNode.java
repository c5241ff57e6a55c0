package org.sddip.internal.plan;

import java.util.Arrays;
import java.util.List;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** One decision of a node in a {@link PlanProgram}, which serves every path that leads to it. */
final class PlanNode {
  final Node node;

  /** The cells that lead here. Cells with the same ones share the list. */
  final List<PlanNode> sources;

  /** By variable: its column in the program, or -1 where it is given or is an incoming state. */
  final int[] columns;

  /** By variable: its value, where that is given. */
  final double[] given;

  PlanNode(Node node, List<PlanNode> sources) {
    this.node = node;
    this.sources = sources;
    columns = new int[node.model().variables().size()];
    given = new double[columns.length];
    Arrays.fill(columns, -1);
  }

  /** Returns an expression in the node's own variables as one in the program's columns. */
  ColumnSum place(SparseVector terms) {
    SparseVector.Builder placed = SparseVector.builder();
    double constant = 0;
    for (int k = 0; k < terms.size(); k++) {
      int variable = terms.indices()[k];
      if (columns[variable] >= 0) {
        placed.add(columns[variable], terms.values()[k]);
      } else {
        constant += terms.values()[k] * given[variable];
      }
    }
    return new ColumnSum(placed.build(), constant);
  }

  Row place(Row row) {
    return place(row.terms()).between(row.lower(), row.upper());
  }

  /** Picks the node's variables out of a point of the program. */
  double[] values(double[] point) {
    double[] values = given.clone();
    for (int j = 0; j < values.length; j++) {
      values[j] = columns[j] < 0 ? values[j] : point[columns[j]];
    }
    return values;
  }
}
