package org.sddip.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * The optimum of a shape without a cycle whose decisions are not all whole: its tree as one program
 * in whole units, written here and solved by HiGHS alone.
 */
final class WholeTree {
  private final Shape shape;
  private final Program program = new Program();

  private WholeTree(Shape shape) {
    this.shape = shape;
  }

  static Solution solve(Shape shape) {
    WholeTree tree = new WholeTree(shape);
    int[] start =
        Arrays.stream(shape.start())
            .mapToInt(value -> tree.program.addColumn(value, value))
            .toArray();
    tree.program.setCost(tree.future(shape.first, start), 1);
    try (Solver solver = HighsSolver.factory(false).create()) {
      solver.load(tree.program);
      return solver.solveMip(MipSettings.stage(1e-7), () -> 2);
    }
  }

  /** Returns a column that is at least the risk of what follows. */
  private int future(Shape.Next next, int[] state) {
    List<Integer> costs =
        new ArrayList<>(Arrays.stream(next.nodes()).mapToObj(node -> node(node, state)).toList());
    List<Double> chances = new ArrayList<>(Arrays.stream(next.probabilities()).boxed().toList());
    if (costs.isEmpty() || next.ending() > 0) {
      chances.add(costs.isEmpty() ? 1 : next.ending());
      costs.add(program.addColumn(0, 0));
    }
    SparseVector.Builder terms = SparseVector.builder();
    IntStream.range(0, costs.size()).forEach(k -> terms.add(costs.get(k), chances.get(k)));
    int mean = equalTo(terms, 0);
    int level = shape.risk == Risk.SEMIDEVIATION ? mean : program.addColumn(-Shape.INF, Shape.INF);
    SparseVector.Builder excess = SparseVector.builder();
    for (int k = 0; k < costs.size(); k++) {
      int above = program.addColumn(0, shape.risk == Risk.WORST_CASE ? 0 : Shape.INF);
      program.addRow(
          Row.atLeast(
              SparseVector.builder().add(above, 1).add(level, 1).add(costs.get(k), -1).build(), 0));
      excess.add(above, chances.get(k));
    }
    return switch (shape.risk) {
      case EXPECTATION -> mean;
      case SEMIDEVIATION ->
          equalTo(SparseVector.builder().add(mean, 1).add(excess.build(), 0.6), 0);
      case AVAR ->
          equalTo(
              SparseVector.builder().add(mean, 0.7).add(level, 0.3).add(excess.build(), 0.3 / 0.25),
              0);
      case WORST_CASE -> level;
    };
  }

  private int node(int node, int[] state) {
    Shape.Step step = shape.steps.get(node);
    SparseVector.Builder cost = SparseVector.builder();
    int[] levers =
        step.levers().stream()
            .mapToInt(lever -> program.addColumn(0, lever.most(), 0, lever.integer()))
            .toArray();
    IntStream.range(0, levers.length)
        .forEach(d -> cost.add(levers[d], step.levers().get(d).cost()));
    int[] out = new int[state.length];
    for (int s = 0; s < state.length; s++) {
      Shape.Flow flow = step.flows()[s];
      cost.add(state[s], step.stateCosts()[s]);
      if (flow != null) {
        out[s] = program.addColumn(flow.lower(), flow.upper(), 0, shape.stocks.get(s).integer());
        cost.add(out[s], flow.cost());
        SparseVector.Builder row =
            terms(flow.sum(), state, levers)
                .add(out[s], -1)
                .add(slack(cost, flow.penalty()), 1)
                .add(slack(cost, flow.penalty()), -1);
        program.addRow(new Row(row.build(), -flow.sum().constant(), -flow.sum().constant()));
      }
    }
    for (Shape.Rule rule : step.rules()) {
      program.addRow(
          Row.atLeast(
              terms(rule.sum(), state, levers).add(slack(cost, rule.penalty()), 1).build(),
              -rule.sum().constant()));
    }
    return equalTo(
        shape.next.get(node).nodes().length == 0
            ? cost
            : cost.add(future(shape.next.get(node), out), 1),
        step.constant());
  }

  private int slack(SparseVector.Builder cost, double penalty) {
    int column = program.addColumn(0, penalty > 0 ? Shape.INF : 0);
    cost.add(column, penalty);
    return column;
  }

  private static SparseVector.Builder terms(Shape.Sum sum, int[] state, int[] levers) {
    SparseVector.Builder terms = SparseVector.builder();
    IntStream.range(0, state.length).forEach(s -> terms.add(state[s], sum.states()[s]));
    IntStream.range(0, levers.length).forEach(d -> terms.add(levers[d], sum.levers()[d]));
    return terms;
  }

  private int equalTo(SparseVector.Builder terms, double constant) {
    int column = program.addColumn(-Shape.INF, Shape.INF);
    program.addRow(new Row(terms.add(column, -1).build(), -constant, -constant));
    return column;
  }
}
