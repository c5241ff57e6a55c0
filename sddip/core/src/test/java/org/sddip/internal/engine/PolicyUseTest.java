package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sddip.Method;
import org.sddip.Policy;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.StageDecision;
import org.sddip.Trajectory;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.store.Update;
import org.sddip.model.Affine;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.Cut;

/** A policy's public methods, against dynamic programming and a case worked out on paper. */
class PolicyUseTest {
  private final List<Variable> sold = new ArrayList<>();
  private final Problem stall = stall(20);

  @Test
  void decisionsAreOptimalAndCutsAreBounds() {
    for (int seed = 0; seed < 16; seed++) {
      Foundry foundry = new Foundry(seed);
      if (Double.isInfinite(foundry.optimum())) {
        continue;
      }
      Problem problem = foundry.problem();
      SolveOptions.Aggregation aggregation =
          seed < 8 ? SolveOptions.Aggregation.MULTI_CUT : SolveOptions.Aggregation.SINGLE_CUT;
      Result result = Sddip.solve(problem, options().aggregation(aggregation).build());
      Policy policy = result.policy().orElseThrow();
      double noise = 10 * foundry.noise();
      assertThat(risk(policy, problem.root(), problem.initialState()))
          .isBetween(foundry.optimum() - noise, result.bounds().upper() + noise);
      Policy cutsOnly =
          withCuts(policy, PolicyData.of(policy).splits(), PolicyData.of(policy).cuts());
      double[] estimates = new double[problem.root().size()];
      for (int k = 0; k < estimates.length; k++) {
        StageDecision first = cutsOnly.follow(k).decisions().get(0);
        estimates[k] = first.objective() + cutsOnly.costToGo(first.node(), first.outgoingState());
      }
      assertThat(problem.risk().value(problem.root().probabilities(), estimates))
          .as("seed %d", seed)
          .isBetween(result.bounds().lower() - noise, foundry.optimum() + noise);
      // Where buying is allowed, every state can be reached.
      if (seed % 3 != 0) {
        problem.nodes().forEach(node -> assertBounds(foundry, policy, node));
      }
    }
  }

  @Test
  void valuesAreReadByNameVariableOrStateInTheSenseOfTheProblem() {
    Result result = Sddip.solve(stall, options().build());
    Policy policy = result.policy().orElseThrow();
    Trajectory quiet = policy.follow(0, 0);
    StageDecision morning = quiet.decisions().get(0);

    assertThat(morning.value(stall.states().get(0))).isCloseTo(8, within(1e-6));
    assertThat(morning.objective()).isCloseTo(-8, within(1e-6));
    assertThat(StageDecision.of(stall, result.plan().orElseThrow().steps().get(0)).value("bought"))
        .isCloseTo(8, within(1e-6));
    assertThat(quiet.decisions().get(1).value(sold.get(1))).isCloseTo(2, within(1e-6));
    assertThat(quiet.objective()).isCloseTo(-8 + 3 * 2, within(1e-6));
    assertThat(policy.costToGo(morning.node(), new double[] {8}))
        .isCloseTo(0.25 * 6 + 0.75 * 24, within(1e-4));
    assertThat(policy.decide(stall.node(2), new double[] {5}).orElseThrow().value("sold"))
        .isCloseTo(5, within(1e-6));

    assertThatThrownBy(() -> morning.value("bougth")).hasMessageContaining("Did you mean 'bought'");
    assertThatThrownBy(() -> morning.value(sold.get(0))).hasMessageContaining("no variable 'sold'");
    assertThatThrownBy(() -> policy.follow(0, 2)).hasMessageContaining("are [0, 1]");
    assertThatThrownBy(() -> policy.decide(stall.node(1), new double[] {11}))
        .hasMessageContaining("State 'stock' is 11.0");
    assertThatThrownBy(() -> policy.costToGo(stall.node(0), new double[2]))
        .hasMessageContaining("has 2 values");
    assertThatThrownBy(() -> policy.cuts(stall(20).node(1)))
        .hasMessageContaining("another problem");
  }

  @Test
  void aSimulationDrawsByTheProbabilitiesAndItsSeedAlone() {
    Policy policy = Sddip.solve(stall, options().build()).policy().orElseThrow();
    double[] profits = policy.simulate(4000, 1).mapToDouble(Trajectory::objective).toArray();

    // The profit is -2 or 16, so the mean's standard error is 0.12.
    assertThat(Arrays.stream(profits).average().orElseThrow()).isCloseTo(11.5, within(0.5));
    assertThat(policy.simulate(4000, 1).parallel().mapToDouble(Trajectory::objective).toArray())
        .isEqualTo(profits)
        .isNotEqualTo(policy.simulate(4000, 2).mapToDouble(Trajectory::objective).toArray());
  }

  @Test
  void aPolicyThatMeetsADeadEndSaysSo() {
    Problem problem = stall(0);
    Policy learned = Sddip.solve(problem, options().build()).policy().orElseThrow();
    Policy ignorant = withCuts(learned, List.of(), List.of());

    assertThat(learned.follow(0, 1).feasible()).isTrue();
    assertThat(ignorant.follow(0, 1).feasible()).isFalse();
    assertThat(ignorant.follow(0, 1).decisions()).hasSize(1);
    assertThat(learned.decide(problem.node(2), new double[] {7})).isEmpty();
  }

  @Test
  void addedStatesAreChosenAtTheirBestAndLeftOutOfCuts() {
    Policy solved = Sddip.solve(stall, options().build()).policy().orElseThrow();
    List<Update> cuts = new ArrayList<>();
    for (int node = 1; node <= 2; node++) {
      cuts.add(new Update.NewCut(node, Cut.of(-1, new double[] {0, -4}), "test"));
      cuts.add(new Update.NewCut(node, Cut.of(-6, new double[] {0, 3}), "test"));
      cuts.add(
          new Update.NewCut(node, new Cut(-9, Cut.of(0, new double[] {1}).slopes(), true), "test"));
    }
    Policy policy = withCuts(solved, List.of(new Update.Split(1, sold.get(0).index(), 1)), cuts);

    // The added state at 0 costs max(-1, -6), and at 1 max(-5, -3).
    assertThat(policy.costToGo(stall.node(0), new double[] {9})).isEqualTo(3);
    assertThat(policy.costToGo(stall.node(0), new double[] {10}))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(policy.cuts(stall.node(1)))
        .startsWith(Cut.of(-5, new double[0]), Cut.of(-6, new double[0]));
  }

  /** Buys at 1, and sells at 3 up to a demand of 2 or 8, of which so much may go unmet. */
  private Problem stall(double unmet) {
    ProblemBuilder builder = Problem.builder("stall").maximize();
    State stock = builder.continuousState("stock", 0, 10, 0);
    builder.stage(
        stage -> {
          Variable bought = stage.continuous("bought", 0, 10);
          stage.outgoing(stock, bought);
          stage.objective(Affine.of(-1, bought));
        });
    builder.stage(
        List.of(new Outcome<>(0.25, 2), new Outcome<>(0.75, 8)),
        (stage, demand) -> {
          Variable sales = stage.continuous("sold", Math.max(0, demand - unmet), demand);
          sold.add(sales);
          stage.atMost(Affine.of(sales).minus(stage.incoming(stock)), 0);
          stage.objective(Affine.of(3, sales));
        });
    return builder.build();
  }

  private static void assertBounds(Foundry foundry, Policy policy, Node node) {
    Problem problem = policy.problem();
    Branching next = node.next();
    for (int heat = 0; heat <= Foundry.MOST_HEAT && !next.isEnd(); heat++) {
      for (int stock = 0; stock <= Foundry.MOST_STOCK; stock++) {
        double[] state = {Math.min(1, heat), stock, heat};
        double[] values = new double[next.size()];
        for (int k = 0; k < values.length; k++) {
          Node child = problem.node(next.nodes()[k]);
          values[k] = foundry.value(child, Math.min(1, heat), stock, heat) + foundry.noise();
          for (Cut cut : policy.cuts(child)) {
            assertThat(cut.at(state)).isLessThan(cut.feasibility() ? 1e-6 : values[k]);
          }
        }
        double future = problem.risk().value(next.probabilities(), values);
        assertThat(policy.costToGo(node, state)).isLessThan(future);
        assertThat(policy.cuts(next)).allMatch(cut -> cut.at(state) < future);
      }
    }
  }

  private static double risk(Policy policy, Branching branching, double[] state) {
    if (branching.isEnd()) {
      return 0;
    }
    double[] values =
        IntStream.of(branching.nodes())
            .mapToObj(node -> policy.decide(policy.problem().node(node), state).orElseThrow())
            .mapToDouble(
                made -> made.objective() + risk(policy, made.node().next(), made.outgoingState()))
            .toArray();
    return policy.problem().risk().value(branching.probabilities(), values);
  }

  /** Returns the policy with these cuts, and no plan. */
  private static Policy withCuts(
      Policy policy, List<Update.Split> splits, List<? extends Update> cuts) {
    PolicyData data = PolicyData.of(policy);
    List<Update> updates = new ArrayList<>(data.all(Update.Bound.class));
    splits.forEach(split -> updates.add(split));
    updates.addAll(cuts);
    return new PolicyData(
            updates, null, null, data.lowerBound(), Double.POSITIVE_INFINITY, 0, true, null)
        .policyFor(policy.problem());
  }

  private static SolveOptions.Builder options() {
    return SolveOptions.builder().method(Method.SDDIP).gap(1e-7).iterations(60).threads(1);
  }
}
