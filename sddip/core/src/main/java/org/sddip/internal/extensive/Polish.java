package org.sddip.internal.extensive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.sddip.Plan;
import org.sddip.internal.lp.Plans;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.run.Run;
import org.sddip.model.Problem;

/**
 * Improves the parts of a plan to which the risk measure gives no weight. Under the worst case,
 * say, any feasible decision is optimal off the worst path, but nobody would want to follow it.
 */
final class Polish {
  private static final double LEAST_SECONDS = 1;
  private static final int MOST_STAGES = 500;

  private final Run run;
  private final Problem problem;
  private final double deadline;

  private Polish(Run run, double seconds) {
    this.run = run;
    this.problem = run.problem();
    this.deadline = run.seconds() + Math.max(LEAST_SECONDS, seconds);
  }

  /** Spends about the given seconds at most. The plan's value cannot rise. */
  static void apply(Run run, double seconds) {
    Plan plan = run.draft.plan;
    if (plan != null
        && !run.problem().risk().isExpectation()
        && run.problem().stageCount() <= MOST_STAGES) {
      Plan polished =
          new Polish(run, seconds)
              .improve(plan.unfolded(run.problem()), run.problem().initialState());
      run.draft.plan = polished.value() <= plan.value() ? polished.compact() : plan;
    }
  }

  private Plan improve(Plan plan, double[] state) {
    if (plan.steps().isEmpty() || run.mustStop() || run.seconds() > deadline) {
      return plan;
    }
    double[] probabilities = plan.steps().stream().mapToDouble(Plan.Step::probability).toArray();
    double[] totals =
        plan.steps().stream().mapToDouble(step -> step.cost() + step.next().value()).toArray();
    double[] weights = problem.risk().weights(probabilities, totals);
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < weights.length; k++) {
      Plan.Step old = plan.steps().get(k);
      // A weightless outcome may have been raised to a tie, and then carry the weight itself.
      boolean idle =
          Arrays.stream(weights).anyMatch(weight -> weight == 0)
              && (weights[k] == 0 || isTied(totals, totals[k]));
      Plan.Step step = idle ? solveAgain(old, state) : old;
      Plan next =
          improve(step.next(), problem.node(step.node()).model().outgoingState(step.values()));
      steps.add(new Plan.Step(step.node(), old.probability(), step.values(), step.cost(), next));
    }
    return Plan.of(problem.risk(), steps);
  }

  private static boolean isTied(double[] totals, double own) {
    return Vectors.where(totals.length, k -> Math.abs(totals[k] - own) <= 1e-6 * Math.abs(own))
            .length
        > 1;
  }

  private Plan.Step solveAgain(Plan.Step step, double[] state) {
    Run side = run.beside(deadline - run.seconds());
    side.draft.offer(Plans.alone(problem, step));
    TreeSolve.solve(side, Subtree.from(problem, step.node(), state));
    run.draft.count(side.draft.statistics, 0);
    return Objects.requireNonNull(side.draft.plan).steps().get(0);
  }
}
