package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Programs;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;

/**
 * A relaxation of the two-stage model with one copy of each node, which starts from the mean of the
 * states that reach it. The mean of any two-stage plan's decisions is feasible here, and under any
 * probabilities that the risk measure allows it costs no more than that plan.
 */
final class MeanProgram {
  private final Problem problem;
  final Program program = new Program();
  private final int[][] columns;
  private final List<Map<Integer, Double>> inflows;
  private final List<int[]> shared = new ArrayList<>();
  private final Map<SparseVector, Integer> mixtures = new HashMap<>();
  private final Set<Row> rows = new HashSet<>();

  /** Takes, for each branching, probabilities that the risk measure allows. */
  MeanProgram(Problem problem, List<double[]> weights) {
    this.problem = problem;
    columns = new int[problem.nodes().size()][];
    inflows = Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(columns.length).toList();
    flow(-1, 1, problem.root(), weights);
    for (Node node : problem.nodes()) {
      Map<Integer, Double> inflow = inflows.get(node.index());
      double reach = inflow.values().stream().mapToDouble(Double::doubleValue).sum();
      if (reach > 0) {
        add(node, inflow, reach);
        flow(node.index(), reach, node.next(), weights);
      }
    }
  }

  /** Returns each stage's here-and-now decisions at a point. */
  List<double[]> hereAndNow(double[] point) {
    return shared.stream().map(stage -> Programs.gather(stage, point)).toList();
  }

  private void flow(int from, double reach, Branching next, List<double[]> weights) {
    for (int k = 0; k < next.size(); k++) {
      double weight = reach * weights.get(next.index())[k];
      if (weight > 0) {
        inflows.get(next.nodes()[k]).merge(from, weight, Double::sum);
      }
    }
  }

  private void add(Node node, Map<Integer, Double> inflow, double reach) {
    StageModel model = node.model();
    int[] own = new int[model.variables().size()];
    Arrays.fill(own, -1);
    for (int s = 0; s < model.incoming().length; s++) {
      if (model.incoming()[s] >= 0) {
        own[model.incoming()[s]] = arriving(s, inflow, reach);
      }
    }
    while (shared.size() <= node.stage()) {
      shared.add(new int[0]);
    }
    if (shared.get(node.stage()).length == 0) {
      Stream<Variable> decisions =
          Arrays.stream(model.hereAndNow()).mapToObj(model.variables()::get);
      shared.set(node.stage(), decisions.mapToInt(program::addColumn).toArray());
    }
    for (int d = 0; d < model.hereAndNow().length; d++) {
      int j = model.hereAndNow()[d];
      own[j] = own[j] < 0 ? shared.get(node.stage())[d] : own[j];
    }
    for (Variable variable : model.variables()) {
      int j = variable.index();
      own[j] = own[j] < 0 ? program.addColumn(variable.lower(), variable.upper()) : own[j];
      program.setCost(own[j], program.cost(own[j]) + reach * model.costs()[j]);
    }
    program.addConstant(reach * model.constant());
    for (Row row : model.rows()) {
      Row placed = Programs.moved(row, own);
      if (rows.add(placed)) {
        program.addRow(placed);
      }
    }
    columns[node.index()] = own;
  }

  /** Returns the column of a state's mean over some nodes; -1 stands for the start. */
  private int arriving(int state, Map<Integer, Double> inflow, double reach) {
    double initial = problem.states().get(state).initial();
    SparseVector.Builder shares = SparseVector.builder();
    for (int from : inflow.keySet()) {
      int column =
          from < 0
              ? program.addColumn(initial, initial)
              : columns[from][problem.node(from).model().outgoing()[state]];
      shares.add(column, Math.rint(0x1p40 * inflow.getOrDefault(from, 0.0) / reach) / 0x1p40);
    }
    SparseVector mixture = shares.build();
    return mixture.size() == 1
        ? mixture.indices()[0]
        : mixtures.computeIfAbsent(mixture, this::addMean);
  }

  private int addMean(SparseVector mixture) {
    int mean = program.addColumn(program.least(mixture), program.most(mixture));
    program.addRow(new Row(SparseVector.builder().add(mixture, 1).add(mean, -1).build(), 0, 0));
    return mean;
  }
}
