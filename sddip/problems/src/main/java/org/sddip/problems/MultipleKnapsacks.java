package org.sddip.problems;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.sddip.problems.Draws.each;

import java.util.List;
import org.sddip.model.Affine;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Multiple knapsacks over any number of stages. The items chosen in a stage and in the one before
 * must together fill each knapsack. Their costs are random.
 */
record MultipleKnapsacks(int items, int knapsacks, int stages, int outcomes) implements Model {
  private static final double SHORTFALL_COST = 20;

  /** The share of all its weights that a knapsack needs. */
  private static final double FILL = 0.75;

  /** The weights in one knapsack of the items chosen now, and of those chosen before. */
  private record Knapsack(List<Integer> now, List<Integer> before) {
    Affine filled(List<Variable> chosen, List<Variable> earlier) {
      return weighted(now, chosen).plus(weighted(before, earlier));
    }

    double need() {
      return FILL * (total(now) + total(before));
    }
  }

  @Override
  public double coefficients() {
    return (2.0 * items + 1) * knapsacks;
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    List<State> states = each(items, i -> problem.binaryState("chosen" + i, false));

    // Nothing comes before the first stage, so it buys a second set of items in that place.
    List<Knapsack> first = knapsacks(draws);
    List<Double> firstCosts = costs(draws);
    List<Double> extraCosts = costs(draws);
    problem.stage(
        stage -> {
          List<Variable> chosen = states.stream().map(stage::outgoing).toList();
          List<Variable> extra = each(items, i -> stage.binary("extra" + i));
          first.forEach(knapsack -> stage.atLeast(knapsack.filled(chosen, extra), knapsack.need()));
          stage.objective(weighted(firstCosts, chosen).plus(weighted(extraCosts, extra)));
        });

    for (int t = 1; t < stages; t++) {
      List<Knapsack> later = knapsacks(draws);
      problem.stage(
          draws.outcomes(outcomes, this::costs),
          (stage, costs) -> fill(stage, states, later, costs));
    }
  }

  private void fill(
      StageBuilder stage, List<State> states, List<Knapsack> all, List<Double> costs) {
    List<Variable> chosen = states.stream().map(stage::outgoing).toList();
    List<Variable> earlier = states.stream().map(stage::incoming).toList();
    stage.objective(weighted(costs, chosen));
    for (int k = 0; k < knapsacks; k++) {
      Variable shortfall = stage.integer("shortfall" + k, 0, POSITIVE_INFINITY);
      stage.atLeast(all.get(k).filled(chosen, earlier).plus(shortfall), all.get(k).need());
      stage.objective(Affine.of(SHORTFALL_COST, shortfall));
    }
  }

  private List<Knapsack> knapsacks(Draws draws) {
    return each(knapsacks, k -> new Knapsack(weights(draws), weights(draws)));
  }

  private List<Integer> weights(Draws draws) {
    return each(items, i -> draws.whole(1, 100));
  }

  private List<Double> costs(Draws draws) {
    return each(items, i -> draws.whole(1, 100) / 10.0);
  }

  private static Affine weighted(List<? extends Number> weights, List<Variable> variables) {
    Affine sum = Affine.of(0);
    for (int i = 0; i < weights.size(); i++) {
      sum = sum.plus(weights.get(i).doubleValue(), variables.get(i));
    }
    return sum;
  }

  private static int total(List<Integer> weights) {
    return weights.stream().mapToInt(weight -> weight).sum();
  }
}
