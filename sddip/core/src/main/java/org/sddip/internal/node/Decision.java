package org.sddip.internal.node;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.model.Branching;

/**
 * What a node does from one state, under the cuts.
 *
 * @param bound a lower bound on its value there; infinite if it is infeasible
 * @param value the best solution's cost plus the cuts' cost-to-go; infinite for none
 * @param cost that solution's own, in the problem's unit
 * @param values its settled variables; null if they were not asked for, or not found
 * @param outgoing the lifted state that it hands on
 * @param cut one that was made there
 */
public record Decision(
    double bound,
    double value,
    double cost,
    double @Nullable [] values,
    double[] outgoing,
    TrialResult.@Nullable Made cut)
    implements Serializable {

  public static Decision none(double bound) {
    return new Decision(bound, Double.POSITIVE_INFINITY, 0, null, new double[0], null);
  }

  public static double[] bounds(List<Decision> decisions) {
    return decisions.stream().mapToDouble(Decision::bound).toArray();
  }

  /** Returns the outcomes' decisions without continuations; none if one is missing. */
  public static List<Plan.Step> steps(Branching branching, List<Decision> decisions) {
    List<Plan.Step> steps = new ArrayList<>();
    for (int k = 0; k < decisions.size(); k++) {
      decisions.get(k).step(branching, k).ifPresent(steps::add);
    }
    return steps.size() == branching.size() ? steps : List.of();
  }

  public Optional<Plan.Step> step(Branching branching, int outcome) {
    double probability = branching.probabilities()[outcome];
    return Optional.ofNullable(values)
        .map(own -> new Plan.Step(branching.nodes()[outcome], probability, own, cost, Plan.END));
  }

  public boolean isSolved() {
    return value < Double.POSITIVE_INFINITY;
  }

  Decision with(double @Nullable [] settled, TrialResult.@Nullable Made made) {
    return new Decision(bound, value, cost, settled, outgoing, made);
  }

  /** Returns by how much its cut lifts the approximation. */
  public double lift() {
    return cut == null ? 0 : cut.lift();
  }
}
