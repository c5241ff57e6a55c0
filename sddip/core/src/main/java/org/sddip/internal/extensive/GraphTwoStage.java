package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sddip.Plan;
import org.sddip.Status;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.plan.LatticePlan;
import org.sddip.internal.plan.Linkage;
import org.sddip.internal.run.Run;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * Bounds the two-stage model of a tree that cannot be built: from below by its {@link MeanProgram},
 * and from above by a plan with one decision for each node of the graph.
 */
final class GraphTwoStage implements MipSettings.Watcher {
  /** The share of the time that is kept for turning the bound's decisions into a plan. */
  private static final double PLAN_SHARE = 0.15;

  private final Run run;
  private final Problem problem;
  private volatile double bound = Double.NEGATIVE_INFINITY;

  GraphTwoStage(Run run) {
    this.run = run;
    problem = run.problem();
  }

  @Override
  public void point(double objective, double[] values) {}

  @Override
  public void bound(double dualBound) {
    bound = Double.isFinite(dualBound) ? dualBound : bound;
  }

  void search() {
    List<double[]> weights = weights();
    MeanProgram mean = new MeanProgram(problem, weights);
    double kept = Double.isFinite(run.secondsLeft()) ? PLAN_SHARE * run.secondsLeft() : 0;
    DoubleSupplier clock = () -> run.gapReached() ? 0 : Math.max(0, run.secondsLeft() - kept);
    double gap = run.options.gap() / 2;
    int threads = run.options.threads();
    MipSettings settings =
        new MipSettings(MipSettings.Profile.MONOLITHIC, gap, 0, threads, new double[0], this);
    Function<Solver, Solution> work = solver -> solver.with(mean.program).solveMip(settings, clock);
    Solution solution = SolverThread.solve(run, work, clock, this::follow);
    bound(Math.max(bound, solution.bound()));
    follow();
    if (solution.hasPoint() && !run.gapReached()) {
      planAround(mean.hereAndNow(solution.values()), weights);
    }
    run.report("two-stage");
    run.conclude(solution.isOptimal() ? Status.STALLED : Status.TIME_LIMIT);
    if (solution.isInfeasible() && run.draft.plan == null) {
      run.draft.status = Status.INFEASIBLE;
    } else if (run.draft.status != Status.OPTIMAL) {
      run.note(
          "The tree is too large to build, so the two-stage model is bounded on its graph, where the bounds need not meet.");
    }
  }

  private void follow() {
    if (bound > run.draft.lowerBound) {
      run.draft.lowerBound = bound;
      run.report("two-stage");
    }
  }

  /** Looks for a plan that switches on whatever these decisions or the present plan agree on. */
  private void planAround(List<double[]> decisions, List<double[]> weights) {
    List<double[]> present = new ArrayList<>(decisions);
    for (Plan.Step step : steps()) {
      Node node = problem.node(step.node());
      present.set(node.stage(), Programs.gather(node.model().hereAndNow(), step.values()));
    }
    List<List<double[]>> guides = List.of(decisions, present);
    try (Solver solver = run.solvers.create()) {
      double[][] solutions =
          new LatticePlan(problem, solver, run::secondsLeft).solve(weights, weights, guides);
      LatticePlan.price(new Linkage(problem), solutions, true)
          .ifPresent(found -> run.draft.offer(found.plan));
    }
  }

  /** Returns each branching's risk-adjusted probabilities under the present plan. */
  private List<double[]> weights() {
    double[] values = new double[problem.nodes().size()];
    steps().forEach(step -> values[step.node()] = step.cost() + step.next().value());
    List<double[]> weights = new ArrayList<>();
    for (Branching each : problem.branchings()) {
      double[] own = Programs.gather(each.nodes(), values);
      weights.add(each.isEnd() ? own : problem.risk().weights(each.probabilities(), own));
    }
    return weights;
  }

  private List<Plan.Step> steps() {
    return Stream.ofNullable(run.draft.plan)
        .flatMap(plan -> plan.parts().stream())
        .flatMap(part -> part.steps().stream())
        .toList();
  }
}
