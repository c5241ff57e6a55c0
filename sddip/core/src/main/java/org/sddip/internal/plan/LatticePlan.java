package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.sddip.Plan;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/**
 * The program of a plan with one decision for each node, which is feasible after every predecessor.
 * The nodes of a stage share their here-and-now decisions and their integer states.
 */
public final class LatticePlan {
  /** A variable that the nodes of a stage share: a state, or a here-and-now decision. */
  private record Shared(int stage, boolean state, int position) {}

  private static final long MOST_COLUMNS = 2_000_000;

  private final Linkage linkage;
  private final Problem problem;
  private final PlanProgram program;
  private final List<PlanNode> cells = new ArrayList<>();
  private final Map<Shared, Integer> shared = new HashMap<>();

  private LatticePlan(Problem problem) {
    this.problem = problem;
    linkage = new Linkage(problem);
    program = new PlanProgram(linkage);
  }

  /** Adds every node, which takes seconds for a large model, and returns whether time is left. */
  private boolean build(List<double[]> weights, DoubleSupplier secondsLeft) {
    double[] reach = new double[problem.nodes().size()];
    List<List<PlanNode>> sources =
        Stream.<List<PlanNode>>generate(ArrayList::new).limit(reach.length).toList();
    spread(reach, problem.root(), weights, 1);
    List<PlanNode> previous = List.of();
    for (Node node : problem.nodes()) {
      if (secondsLeft.getAsDouble() <= 0) {
        return false;
      }
      List<PlanNode> own = sources.get(node.index());
      previous = own.equals(previous) ? previous : own;
      PlanNode cell = new PlanNode(node, previous);
      place(cell);
      program.add(cell, reach[node.index()]);
      cells.add(cell);
      spread(reach, node.next(), weights, reach[node.index()]);
      Arrays.stream(node.next().nodes()).forEach(child -> sources.get(child).add(cell));
    }
    return secondsLeft.getAsDouble() > 0;
  }

  /**
   * Returns whether the graph is much smaller than its tree, or shares decisions, and is not vast.
   */
  public static boolean isWorthTrying(Problem problem) {
    boolean shares =
        problem.nodes().stream().anyMatch(node -> node.model().hereAndNow().length > 0);
    return (shares || problem.sumOverTree(node -> 1) > 2.0 * problem.nodes().size())
        && problem.nodes().stream().mapToLong(node -> node.model().variables().size()).sum()
            <= (shares ? MOST_COLUMNS : MOST_COLUMNS / 100);
  }

  /**
   * Returns a solution for each node, or none.
   *
   * @param weights for each branching, the probabilities that stand in for the risk measure
   * @param guides relaxed scenarios; a switch on which they all agree is fixed, unless that fails
   */
  public static double[][] solve(
      Problem problem,
      List<double[]> weights,
      List<PathRelaxation> guides,
      Solver solver,
      DoubleSupplier secondsLeft) {
    LatticePlan lattice = new LatticePlan(problem);
    if (!lattice.build(weights, secondsLeft)) {
      return new double[0][];
    }
    boolean confined = !guides.isEmpty() && lattice.confine(guides);
    PlanProgram program = lattice.program;
    Solution solution =
        new Dive(program.finish(), program::switches, program::violated, solver, secondsLeft)
            .inBatches();
    if (solution.isOptimal()) {
      return lattice.cells.stream()
          .map(cell -> cell.values(solution.values()))
          .toArray(double[][]::new);
    }
    return confined ? solve(problem, weights, List.of(), solver, secondsLeft) : new double[0][];
  }

  /** Returns the plan of one solution for each node, unpriced. */
  public static Plan sketch(Problem problem, double[][] solutions) {
    Map<Integer, Plan> parts = new HashMap<>();
    Plan.Step[] steps = new Plan.Step[solutions.length];
    for (int n = steps.length - 1; n >= 0; n--) {
      Branching next = problem.node(n).next();
      steps[n] =
          new Plan.Step(
              n,
              0,
              solutions[n],
              0,
              parts.computeIfAbsent(next.index(), unused -> part(next, steps)));
    }
    return part(problem.root(), steps);
  }

  /** Returns whether there was any switch to confine. */
  private boolean confine(List<PathRelaxation> guides) {
    BitSet switches = program.switches();
    Program whole = program.program();
    shared.forEach(
        (key, column) -> {
          if (!key.state && switches.get(column)) {
            DoubleSummaryStatistics seen =
                guides.stream()
                    .map(guide -> guide.hereAndNow().get(key.stage))
                    .filter(values -> key.position < values.length)
                    .mapToDouble(values -> values[key.position])
                    .summaryStatistics();
            whole.setBounds(
                column,
                Math.max(whole.lower(column), Math.floor(seen.getMin() + 1e-6)),
                Math.min(whole.upper(column), Math.ceil(seen.getMax() - 1e-6)));
          }
        });
    return !switches.isEmpty();
  }

  private static void spread(
      double[] reach, Branching branching, List<double[]> weights, double weight) {
    for (int k = 0; k < branching.size(); k++) {
      reach[branching.nodes()[k]] += weight * weights.get(branching.index())[k];
    }
  }

  private static Plan part(Branching branching, Plan.Step[] steps) {
    return Plan.of(
        RiskMeasure.expectation(),
        Arrays.stream(branching.nodes()).mapToObj(n -> steps[n]).toList());
  }

  private void place(PlanNode cell) {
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

  private void share(PlanNode cell, int index, Shared key) {
    if (isUnplaced(cell, index)) {
      Variable variable = cell.node.model().variables().get(index);
      int column = shared.computeIfAbsent(key, unused -> addColumn(variable));
      Program whole = program.program();
      whole.setBounds(
          column,
          Math.max(whole.lower(column), variable.lower()),
          Math.min(whole.upper(column), variable.upper()));
      whole.setInteger(column, whole.isInteger(column) || variable.integer());
      cell.columns[index] = column;
    }
  }

  private boolean isUnplaced(PlanNode cell, int variable) {
    return cell.columns[variable] < 0 && !linkage.of(cell.node).isIncoming(variable);
  }

  private int addColumn(Variable variable) {
    return program.program().addColumn(variable.lower(), variable.upper(), 0, variable.integer());
  }
}
