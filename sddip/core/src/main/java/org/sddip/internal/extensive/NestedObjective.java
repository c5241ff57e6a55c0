package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.spi.RiskMeasure;

/** Gives a tree's program its objective: the nested risk of the nodes' costs. */
final class NestedObjective {
  /** Sums are maps from column to coefficient, with their constant under this key. */
  private static final int CONSTANT = -1;

  private record ValueColumn(int column, Map<Integer, Double> definition) {}

  private final Program program;
  private final RiskMeasure risk;

  /** The money in one unit of a column that holds a subtree's value. */
  private final double unit;

  private final List<ValueColumn> valueColumns = new ArrayList<>();

  private NestedObjective(Program program, RiskMeasure risk, double unit) {
    this.program = program;
    this.risk = risk;
    this.unit = unit;
  }

  static void add(TreeProgram tree, RiskMeasure risk, double unit) {
    NestedObjective objective = new NestedObjective(tree.program, risk, unit);
    if (risk.isExpectation()) {
      objective.addMean(tree.visits);
    } else {
      objective.addNested(tree);
    }
  }

  private void addMean(List<TreeNode> visits) {
    double[] reach = new double[visits.size()];
    for (TreeNode visit : visits) {
      TreeNode parent = visit.parent;
      reach[visit.index] = visit.probability * (parent == null ? 1 : reach[parent.index]);
      charge(plusCosts(new HashMap<>(), visit), reach[visit.index] * unit);
    }
  }

  private void addNested(TreeProgram tree) {
    Map<TreeNode, Map<Integer, Double>> values = new HashMap<>();
    for (int v = tree.visits.size() - 1; v >= 0; v--) {
      TreeNode visit = tree.visits.get(v);
      values.put(visit, plusCosts(riskOf(visit.children, values), visit));
    }
    charge(riskOf(tree.roots, values), unit);
    // Costs on the decisions themselves, not on value columns, guide the solver's heuristics.
    for (int k = valueColumns.size() - 1; k >= 0; k--) {
      ValueColumn value = valueColumns.get(k);
      double weight = program.cost(value.column());
      program.setCost(value.column(), 0);
      charge(value.definition(), weight);
    }
  }

  /** Returns the risk of some siblings' values, which it takes out of the map. */
  private Map<Integer, Double> riskOf(
      List<TreeNode> siblings, Map<TreeNode, Map<Integer, Double>> values) {
    List<Map<Integer, Double>> sums =
        siblings.stream().map(visit -> Objects.requireNonNull(values.remove(visit))).toList();
    if (sums.size() <= 1) {
      return sums.isEmpty() ? new HashMap<>() : sums.get(0);
    }
    // What every outcome pays passes through a coherent measure, and stays out of its rows.
    Map<Integer, Double> total = new HashMap<>(sums.get(0));
    sums.forEach(sum -> total.entrySet().retainAll(sum.entrySet()));
    sums.forEach(sum -> sum.keySet().removeAll(total.keySet()));
    int[] columns = sums.stream().mapToInt(this::addValueColumn).toArray();
    double[] probabilities = siblings.stream().mapToDouble(visit -> visit.probability).toArray();
    SparseVector measure = risk.linearize(program, probabilities, columns);
    for (int k = 0; k < measure.size(); k++) {
      total.put(measure.indices()[k], measure.values()[k]);
    }
    return total;
  }

  private int addValueColumn(Map<Integer, Double> definition) {
    int column = program.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    SparseVector.Builder terms = SparseVector.builder().add(column, 1);
    definition.forEach(
        (other, coefficient) -> {
          if (other != CONSTANT) {
            terms.add(other, -coefficient);
          }
        });
    double constant = definition.getOrDefault(CONSTANT, 0.0);
    program.addRow(new Row(terms.build(), constant, constant));
    valueColumns.add(new ValueColumn(column, definition));
    return column;
  }

  private Map<Integer, Double> plusCosts(Map<Integer, Double> sum, TreeNode visit) {
    StageModel model = visit.node.model();
    sum.merge(CONSTANT, model.constant() / unit, Double::sum);
    for (int j = 0; j < model.costs().length; j++) {
      if (model.costs()[j] != 0) {
        sum.merge(visit.columns[j], model.costs()[j] / unit, Double::sum);
      }
    }
    return sum;
  }

  private void charge(Map<Integer, Double> sum, double weight) {
    sum.forEach(
        (column, coefficient) -> {
          if (column == CONSTANT) {
            program.addConstant(weight * coefficient);
          } else {
            program.setCost(column, program.cost(column) + weight * coefficient);
          }
        });
  }
}
