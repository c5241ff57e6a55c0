package org.sddip.internal.plan;

import java.util.List;
import org.sddip.Plan;

/**
 * A plan from some branching on, and the states that it serves: those from which all its decisions,
 * now and later, are feasible at the same cost. Continuations compare by identity.
 */
public final class Continuation {
  /** A settled decision of a node, and a continuation that serves the state which it hands on. */
  public record Choice(double[] values, double cost, Continuation next) {
    public double value() {
      return cost + next.value();
    }
  }

  /** What follows the last stage. */
  public static final Continuation END = new Continuation(Plan.END, List.of(), Region.ALL);

  public final Plan plan;

  /** One choice for each outcome. */
  public final List<Choice> choices;

  public final Region region;

  Continuation(Plan plan, List<Choice> choices, Region region) {
    this.plan = plan;
    this.choices = List.copyOf(choices);
    this.region = region;
  }

  public double value() {
    return plan.value();
  }
}
