package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Decisions;
import org.sddip.internal.store.Branchings;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.StageModel;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/**
 * A plan with one decision for each node, which is feasible after every predecessor. The nodes of a
 * stage share their here-and-now decisions and their integer states.
 */
public final class LatticePlan {
  /** A variable that the nodes of a stage share: a state, or a here-and-now decision. */
  private record Shared(int stage, boolean state, int position) {}

  private static final long MOST_COLUMNS = 2_000_000;

  private final Problem problem;
  private final Linkage linkage;
  private final Solver solver;
  private final DoubleSupplier secondsLeft;

  /** By node: its solution, once it has one. */
  private final double[] @Nullable [] known;

  /** The columns of the program being built. */
  private final Map<Shared, Integer> shared = new HashMap<>();

  private final Map<Shared, Double> settled = new HashMap<>();

  public LatticePlan(Problem problem, Solver solver, DoubleSupplier secondsLeft) {
    this.problem = problem;
    this.solver = solver;
    this.secondsLeft = secondsLeft;
    linkage = new Linkage(problem);
    known = new double[problem.nodes().size()][];
  }

  /** Returns whether the graph is much smaller than its tree, or shares decisions, and fits. */
  public static boolean isWorthTrying(Problem problem) {
    boolean shares =
        problem.nodes().stream().anyMatch(node -> node.model().hereAndNow().length > 0);
    long columns = problem.nodes().stream().mapToLong(node -> node.model().costs().length).sum();
    return !problem.isCyclic()
        && (shares || problem.sumOverTree(node -> 1) > 2.0 * problem.nodes().size())
        && columns <= (shares ? MOST_COLUMNS : MOST_COLUMNS / 100);
  }

  /** Prices the plan of one solution for each node, if there are any; two-stage on request. */
  public static Optional<Continuation> price(
      Linkage linkage, double[][] solutions, boolean inAdvance) {
    Problem problem = linkage.problem;
    Plan.Step[] steps = new Plan.Step[solutions.length];
    Map<Branching, Plan> parts = new HashMap<>();
    Function<Branching, Plan> join =
        next ->
            Plan.of(
                RiskMeasure.expectation(),
                Arrays.stream(next.nodes()).mapToObj(n -> steps[n]).toList());
    for (int n = steps.length - 1; n >= 0; n--) {
      steps[n] =
          new Plan.Step(n, 0, solutions[n], 0, parts.computeIfAbsent(problem.node(n).next(), join));
    }
    PlanEvaluation.Settlement settlement =
        inAdvance ? Decisions::settleInAdvance : Decisions::settle;
    return steps.length == 0
        ? Optional.empty()
        : PlanEvaluation.price(linkage, join.apply(problem.root()), settlement);
  }

  /**
   * Returns a solution for each node, or none. A few outcomes settle what is shared. The others are
   * then fitted in at every second stage, where they do not depend on each other, and then between.
   *
   * @param weights for each branching, the probabilities that stand in for the risk measure
   * @param thinned the same, gathered on those few outcomes
   * @param guides some here-and-now decisions for each stage; a switch on which they all agree is
   *     fixed, unless that fails
   */
  public double[][] solve(
      List<double[]> weights, List<double[]> thinned, List<List<double[]>> guides) {
    double[] reach =
        Arrays.stream(reach(weights)).map(w -> Math.max(Double.MIN_NORMAL, w)).toArray();
    if (!extend(reach(thinned), guides)) {
      return new double[0][];
    }
    if (!fitIn(reach, 0) || !fitIn(reach, 1)) {
      Arrays.fill(known, null);
      settled.clear();
      if (!extend(reach, guides)) {
        return new double[0][];
      }
    }
    return Arrays.stream(known).map(Objects::requireNonNull).toArray(double[][]::new);
  }

  private boolean fitIn(double[] reach, int parity) {
    double[] rest = new double[reach.length];
    Arrays.setAll(
        rest, n -> known[n] == null && problem.node(n).stage() % 2 == parity ? reach[n] : 0);
    return Arrays.stream(rest).allMatch(weight -> weight == 0) || extend(rest, List.of());
  }

  /** Solves for the nodes that have a weight, around the known ones; false if it cannot. */
  private boolean extend(double[] reach, List<List<double[]>> guides) {
    PlanProgram program = new PlanProgram(linkage);
    List<PlanNode> open = build(program, reach);
    if (secondsLeft.getAsDouble() <= 0) {
      return false;
    }
    boolean confined = !guides.isEmpty() && confine(program, guides);
    Solution solution =
        new Dive(program.finish(), program::switches, program::violated, solver, secondsLeft)
            .inBatches();
    if (!solution.isOptimal()) {
      return confined && extend(reach, List.of());
    }
    for (PlanNode cell : open) {
      double[] values = cell.values(solution.values());
      known[cell.node.index()] = values;
      List<Variable> variables = cell.node.model().variables();
      sharedBy(cell.node)
          .forEach((j, key) -> settled.put(key, Decisions.snap(variables.get(j), values[j], 0)));
    }
    return true;
  }

  /** Adds the nodes that have a solution or a weight, and returns those that are to be solved. */
  private List<PlanNode> build(PlanProgram program, double[] reach) {
    shared.clear();
    List<List<Branching>> before = Branchings.leadingTo(problem);
    Function<Branching, List<PlanNode>> sources = Branchings.once(next -> new ArrayList<>());
    Map<List<Branching>, List<PlanNode>> joined = new HashMap<>();
    List<PlanNode> open = new ArrayList<>();
    for (int n = 0; n < known.length && secondsLeft.getAsDouble() > 0; n++) {
      double[] values = known[n];
      if (values != null || reach[n] > 0) {
        List<PlanNode> from =
            joined.computeIfAbsent(
                before.get(n),
                all -> all.stream().flatMap(each -> sources.apply(each).stream()).toList());
        PlanNode cell = new PlanNode(problem.node(n), from);
        if (values == null) {
          place(program.program, cell);
          open.add(cell);
        } else {
          System.arraycopy(values, 0, cell.given, 0, values.length);
        }
        program.add(cell, reach[n]);
        sources.apply(cell.node.next()).add(cell);
      }
    }
    return open;
  }

  /** Returns whether there was any switch to confine. */
  private boolean confine(PlanProgram program, List<List<double[]>> guides) {
    BitSet switches = program.switches();
    shared.forEach(
        (key, column) -> {
          if (!key.state && switches.get(column)) {
            DoubleSummaryStatistics seen =
                guides.stream()
                    .map(guide -> guide.get(key.stage))
                    .filter(values -> key.position < values.length)
                    .mapToDouble(values -> values[key.position])
                    .summaryStatistics();
            double least = Math.floor(seen.getMin() + 1e-6);
            program.program.narrow(column, least, Math.ceil(seen.getMax() - 1e-6));
          }
        });
    return !switches.isEmpty();
  }

  /** Returns each node's weight, which is above 0 at any depth that weighted outcomes reach. */
  private double[] reach(List<double[]> weights) {
    double[] reach = new double[known.length];
    double[] arriving = new double[weights.size()];
    int[] last = new int[weights.size()];
    problem.nodes().forEach(node -> last[node.next().index()] = node.index());
    arriving[0] = 1;
    for (int n = -1; n < reach.length; n++) {
      Branching next = n < 0 ? problem.root() : problem.node(n).next();
      int b = next.index();
      arriving[b] += n < 0 ? 0 : reach[n];
      for (int k = 0; (n < 0 || last[b] == n) && arriving[b] > 0 && k < next.size(); k++) {
        double own = weights.get(b)[k];
        reach[next.nodes()[k]] += own > 0 ? Math.max(Double.MIN_NORMAL, arriving[b] * own) : 0;
      }
    }
    return reach;
  }

  /** Returns what a node shares with the others of its stage, by variable. */
  private Map<Integer, Shared> sharedBy(Node node) {
    StageModel model = node.model();
    Map<Integer, Shared> keys = new LinkedHashMap<>();
    for (int d = 0; d < model.hereAndNow().length; d++) {
      keys.putIfAbsent(model.hereAndNow()[d], new Shared(node.stage(), false, d));
    }
    for (int s = 0; s < model.outgoing().length && !node.next().isEnd(); s++) {
      if (model.outgoing()[s] >= 0 && problem.states().get(s).integer()) {
        keys.putIfAbsent(model.outgoing()[s], new Shared(node.stage(), true, s));
      }
    }
    keys.keySet().removeIf(linkage.of(node)::isIncoming);
    return keys;
  }

  private void place(Program program, PlanNode cell) {
    List<Variable> variables = cell.node.model().variables();
    for (Map.Entry<Integer, Shared> each : sharedBy(cell.node).entrySet()) {
      Variable variable = variables.get(each.getKey());
      int column = shared.computeIfAbsent(each.getValue(), unused -> program.addColumn(variable));
      Optional.ofNullable(settled.get(each.getValue()))
          .ifPresent(value -> program.fix(column, value));
      program.share(column, variable);
      cell.columns[variable.index()] = column;
    }
    for (int j = 0; j < variables.size(); j++) {
      if (cell.columns[j] < 0 && !linkage.of(cell.node).isIncoming(j)) {
        cell.columns[j] = program.addColumn(variables.get(j));
      }
    }
  }
}
