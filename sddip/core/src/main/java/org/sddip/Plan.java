package org.sddip;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sddip.spi.RiskMeasure;

/**
 * A decision for every node of a scenario tree. Paths that reach the same state share the rest of
 * their plan, so a plan stays small where its tree is huge. Plans compare by identity.
 */
public final class Plan {
  /** The plan after the last stage. */
  public static final Plan END = new Plan(List.of(), 0);

  /**
   * What to do under one outcome.
   *
   * @param node the index of the outcome's node
   * @param probability the outcome's probability at this point
   * @param values the solution of the node's stage problem; shared, and not to be changed
   * @param cost that solution's cost, as a minimisation
   * @param next the plan from there on
   */
  public record Step(int node, double probability, double[] values, double cost, Plan next) {}

  private final List<Step> steps;
  private final double value;

  private Plan(List<Step> steps, double value) {
    this.steps = steps;
    this.value = value;
  }

  /** Joins one step for each outcome of a branching, in its order, and values them. */
  public static Plan of(RiskMeasure risk, List<Step> steps) {
    if (steps.isEmpty()) {
      return END;
    }
    double[] probabilities = steps.stream().mapToDouble(Step::probability).toArray();
    double[] costs = steps.stream().mapToDouble(step -> step.cost() + step.next().value).toArray();
    return new Plan(List.copyOf(steps), risk.value(probabilities, costs));
  }

  /** Returns one step for each outcome of the next stage. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the nested risk of the costs from here on, as a minimisation. */
  public double value() {
    return value;
  }

  /** Returns this plan and its distinct continuations, each before those that follow it. */
  public List<Plan> parts() {
    Set<Plan> seen = new LinkedHashSet<>(List.of(this));
    Deque<Plan> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (Step step : open.pop().steps) {
        if (seen.add(step.next())) {
          open.add(step.next());
        }
      }
    }
    // Successors have larger node indexes, so the least index orders the parts.
    return seen.stream()
        .sorted(
            Comparator.comparingInt(
                part -> part.steps.stream().mapToInt(Step::node).min().orElse(Integer.MAX_VALUE)))
        .toList();
  }
}
