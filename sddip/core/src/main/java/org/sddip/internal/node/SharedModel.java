package org.sddip.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Node;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * One model for some nodes that have the same coefficients and the same successors. A row whose
 * sides differ among them equals a column of its own, so that they differ in bounds and costs
 * alone.
 */
final class SharedModel {

  private final int[] movingRows;

  /** The model, without the constant of its objective. */
  final StageModel template;

  SharedModel(List<Node> nodes) {
    StageModel model = nodes.get(0).model();
    List<Variable> variables = new ArrayList<>(model.variables());
    List<Row> rows = new ArrayList<>(model.rows());
    movingRows =
        Vectors.where(
            rows.size(), i -> nodes.stream().anyMatch(n -> !row(n, i).equals(rows.get(i))));
    for (int i : movingRows) {
      Row row = rows.get(i);
      int side = variables.size();
      variables.add(new Variable(side, "side of row " + i, row.lower(), row.upper(), false));
      rows.set(i, new Row(SparseVector.builder().add(row.terms(), 1).add(side, -1).build(), 0, 0));
    }
    double[] costs = Arrays.copyOf(model.costs(), variables.size());
    template = model.with(variables, costs, 0, rows, model.domainRows());
  }

  /** Returns a node's bounds on the template's variables, given those on its own. */
  Box box(Node node, Box own) {
    int size = template.variables().size();
    Box box = new Box(Arrays.copyOf(own.lower(), size), Arrays.copyOf(own.upper(), size));
    for (int m = 0; m < movingRows.length; m++) {
      box.lower()[own.lower().length + m] = row(node, movingRows[m]).lower();
      box.upper()[own.lower().length + m] = row(node, movingRows[m]).upper();
    }
    return box;
  }

  private static Row row(Node node, int position) {
    return node.model().rows().get(position);
  }
}
