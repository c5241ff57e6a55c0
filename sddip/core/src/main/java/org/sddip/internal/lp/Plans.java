package org.sddip.internal.lp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.sddip.Plan;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.spi.RiskMeasure;

/** Makes and restates the steps of plans. */
public final class Plans {
  private Plans() {}

  /** Returns a step without continuation for each outcome of a branching, given its decision. */
  public static List<Plan.Step> steps(
      Problem problem, Branching branching, IntFunction<double[]> decision) {
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < branching.size(); k++) {
      Node node = problem.node(branching.nodes()[k]);
      steps.add(step(node, branching.probabilities()[k], decision.apply(k), Plan.END));
    }
    return steps;
  }

  public static Plan.Step step(Node node, double probability, double[] values, Plan next) {
    return new Plan.Step(node.index(), probability, values, node.model().cost(values), next);
  }

  public static Plan.Step followedBy(Plan.Step step, Plan next) {
    return new Plan.Step(step.node(), step.probability(), step.values(), step.cost(), next);
  }

  public static Plan.Step withValues(Plan.Step step, double[] values) {
    return new Plan.Step(step.node(), step.probability(), values, step.cost(), step.next());
  }

  public static Plan.Step withProbability(Plan.Step step, double probability) {
    return new Plan.Step(step.node(), probability, step.values(), step.cost(), step.next());
  }

  /** Returns a step as the plan of the subtree that begins with it. */
  public static Plan alone(Problem problem, Plan.Step step) {
    return Plan.of(problem.risk(), List.of(withProbability(step, 1)));
  }

  /** Returns a plan with every step changed. */
  public static Plan map(Plan plan, RiskMeasure risk, UnaryOperator<Plan.Step> change) {
    Map<Plan, Plan> changed = new HashMap<>();
    List<Plan> parts = plan.compact().parts();
    for (int p = parts.size() - 1; p >= 0; p--) {
      List<Plan.Step> steps = new ArrayList<>();
      for (Plan.Step step : parts.get(p).steps()) {
        steps.add(followedBy(change.apply(step), Objects.requireNonNull(changed.get(step.next()))));
      }
      changed.put(parts.get(p), Plan.of(risk, steps));
    }
    return Objects.requireNonNull(changed.get(plan.compact()));
  }
}
