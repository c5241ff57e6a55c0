package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.sddip.model.Branching;
import java.util.function.Function;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import org.sddip.model.Node;
import java.util.Objects;
import org.sddip.Plan;
import org.sddip.model.Problem;
import org.sddip.internal.lp.Program;
import org.sddip.spi.RiskMeasure;
import org.sddip.model.StageModel;
import java.util.stream.Stream;
import org.sddip.model.Variable;
/**
 * The program of a plan with one decision for each node, which is feasible after every predecessor.
 * The nodes of a stage share their here-and-now decisions and their integer states.
 */
final class Lattice {
  /** A variable that the nodes of a stage share: a state, or a here-and-now decision. */
  record Shared(int stage, boolean state, int position) {}

  private final Linkage linkage;
  private final Problem problem;
  private final PlanProgram program;
  private final Map<Integer, Cell> cells = new HashMap<>();
  private final Map<Shared, Integer> shared = new HashMap<>();

  /**
   * Builds the program.
   *
   * @param weights for each branching, what stands in for its risk measure; an outcome without any is left out
   */
  Lattice(Linkage linkage, Function<Branching, double[]> weights) {
    this.linkage = linkage;
    problem = linkage.problem();
    program = new PlanProgram(linkage);
    double[] reach = new double[problem.nodes().size()];
    List<List<Cell>> sources = Stream.<List<Cell>>generate(ArrayList::new).limit(reach.length).toList();
    double[] first = weights.apply(problem.root());
    IntStream.range(0, first.length).forEach(k -> reach[problem.root().nodes()[k]] = first[k]);
    List<Cell> previous = List.of();
    for (Node node : problem.nodes()) {
      if (reach[node.index()] == 0) {
        continue;
      }
      List<Cell> own = sources.get(node.index());
      previous = own.equals(previous) ? previous : own;
      Cell cell = new Cell(node, previous);
      place(cell);
      program.add(cell, reach[node.index()]);
      cells.put(node.index(), cell);
      for (int k = 0; k < node.next().size(); k++) {
        double weight = weights.apply(node.next())[k];
        if (weight > 0) {
          reach[node.next().nodes()[k]] += Math.max(Double.MIN_NORMAL, weight * reach[node.index()]);
          sources.get(node.next().nodes()[k]).add(cell);
        }
      }
    }
  }

  PlanProgram program() {
    return program;
  }

  /** Returns the values that a point gives the shared switches. */
  Map<Shared, Double> switches(double[] point) {
    BitSet switches = program.switches();
    Map<Shared, Double> values = new HashMap<>();
    shared.forEach((key, column) -> { if (switches.get(column)) { values.put(key, point[column]); } });
    return values;
  }

  /** Keeps a shared integer variable between the whole numbers around a range. */
  void confine(Shared key, double least, double most) {
    Integer column = shared.get(key);
    if (column != null) {
      Program whole = program.program();
      whole.setBounds(column, Math.max(whole.lower(column), Math.floor(least + 1e-6)), Math.min(whole.upper(column), Math.ceil(most - 1e-6)));
    }
  }

  /** Returns a point's decisions, unpriced. The lattice must have every node. */
  Plan sketch(double[] point) {
    Map<Integer, Plan> parts = new HashMap<>();
    Plan.Step[] steps = new Plan.Step[cells.size()];
    for (int n = steps.length - 1; n >= 0; n--) {
      Branching next = problem.node(n).next();
      steps[n] = new Plan.Step(n, 0, Objects.requireNonNull(cells.get(n)).values(point), 0, parts.computeIfAbsent(next.index(), unused -> part(next, steps)));
    }
    return part(problem.root(), steps);
  }

  private static Plan part(Branching branching, Plan.Step[] steps) {
    return Plan.of(RiskMeasure.expectation(), Arrays.stream(branching.nodes()).mapToObj(n -> steps[n]).toList());
  }

  private void place(Cell cell) {
    StageModel model = cell.node.model();
    for (int d = 0; d < model.hereAndNow().length; d++) {
      share(cell, model.hereAndNow()[d], new Shared(cell.node.stage(), false, d));
    }
    for (int s = 0; s < model.outgoing().length && !cell.node.next().isEnd(); s++) {
      if (model.outgoing()[s] >= 0 && problem.states().get(s).integer()) {
        share(cell, model.outgoing()[s], new Shared(cell.node.stage(), true, s));
      }
    }
    for (Variable variable : model.variables()) {
      if (isUnplaced(cell, variable.index())) {
        cell.columns[variable.index()] = addColumn(variable);
      }
    }
  }

  private void share(Cell cell, int index, Shared key) {
    if (isUnplaced(cell, index)) {
      Variable variable = cell.node.model().variables().get(index);
      int column = shared.computeIfAbsent(key, unused -> addColumn(variable));
      Program whole = program.program();
      whole.setBounds(column, Math.max(whole.lower(column), variable.lower()), Math.min(whole.upper(column), variable.upper()));
      whole.setInteger(column, whole.isInteger(column) || variable.integer());
      cell.columns[index] = column;
    }
  }

  private boolean isUnplaced(Cell cell, int variable) {
    return cell.columns[variable] < 0 && !linkage.of(cell.node).isIncoming(variable);
  }

  private int addColumn(Variable variable) {
    return program.program().addColumn(variable.lower(), variable.upper(), 0, variable.integer());
  }
}
