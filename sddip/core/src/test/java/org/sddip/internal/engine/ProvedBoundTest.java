package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sddip.Bounds;
import org.sddip.Certificate;
import org.sddip.Method;
import org.sddip.Policy;
import org.sddip.PolicyFiles;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.Settings;
import org.sddip.SolveOptions;
import org.sddip.StageDecision;
import org.sddip.Status;
import org.sddip.internal.method.Methods;
import org.sddip.internal.policy.PolicyFile;
import org.sddip.internal.run.Run;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

class ProvedBoundTest {
  private static final int SEEDS = Integer.getInteger("sddip.basins", 40);
  private static final double NOISE = 1e-5;

  @TempDir private Path folder;

  private static SolveOptions.Builder bracketed() {
    return SolveOptions.builder()
        .method(Method.SDDIP)
        .threads(1)
        .gap(1e-4)
        .settings(Settings.standard().with("bound.inner-from", 1).with("bound.plan", false));
  }

  @ParameterizedTest
  @EnumSource(SolveOptions.Aggregation.class)
  void theOptimumAndThePolicysValueLieBetweenTheBoundsAtEveryLength(
      SolveOptions.Aggregation aggregation) {
    int proved = 0;

    int feasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Basin basin = new Basin(seed);
      Problem problem = basin.problem();
      double optimum = optimum(problem);
      for (int iterations : new int[] {2, basin.isLinear() ? 60 : 25}) {
        Result result =
            Sddip.solve(
                problem, bracketed().aggregation(aggregation).iterations(iterations).build());
        requireValid(problem, result, optimum);
        proved += result.certificate() == Certificate.PROVED ? 1 : 0;
        if (iterations == 60) {
          assertThat(result.status())
              .as(problem.name())
              .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
        }
      }
      feasible += Double.isFinite(optimum) ? 1 : 0;
    }
    assertThat(feasible).isLessThan(SEEDS);
    assertThat(proved).isGreaterThan(3 * feasible / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"FAILS", "STOPS", "NEARLY_WHOLE"})
  void aFaultySolverOnlyWidensTheBounds(StandInSolver.Fault fault) {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problem problem = new Basin(seed).problem();
      Run run =
          new Run(
              problem,
              bracketed().iterations(8).failureFolder(folder).build(),
              StandInSolver.with(fault));
      requireValid(problem, Methods.solve(run), optimum(problem));
    }
  }

  @Test
  void withManyStatesTheIntegersAreFixedAndTheSavedPolicyKeepsItsBound() {
    int proved = 0;
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problem problem = Basin.withManyStores(seed).problem();
      Result result = Sddip.solve(problem, bracketed().iterations(12).build());
      requireValid(problem, result, optimum(problem));
      if (result.certificate() == Certificate.PROVED) {
        proved++;
        Path file = folder.resolve(seed + ".policy");
        PolicyFiles.save(file, problem, result.policy().orElseThrow());
        Policy policy = PolicyFiles.load(file, problem).certified().orElseThrow();
        assertThat(value(policy, problem.root(), problem.initialState()))
            .isLessThan(result.bounds().inSenseOf(problem).upper() + NOISE);
        Result resumed = Sddip.solve(problem, bracketed().iterations(4).resume(policy).build());
        requireValid(problem, resumed, optimum(problem));
      }
    }
    assertThat(proved).isGreaterThan(SEEDS / 8);
  }

  @Test
  void aSavedPolicyAttainsItsBoundAndResumesFromIt() throws IOException {
    int saved = 0;
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problem problem = new Basin(seed).problem();
      Path file = folder.resolve(seed + ".policy");
      Result first =
          Sddip.solve(
              problem,
              bracketed()
                  .iterations(12)
                  .gap(0)
                  .checkpoint(PolicyFile.writer(file, problem, ""))
                  .build());
      if (first.certificate() == Certificate.PROVED) {
        saved++;
        assertThat(Files.readAllLines(file).get(0)).isEqualTo("sddip-policy/4");
        Policy policy = PolicyFile.read(file).policyFor(problem).certified().orElseThrow();
        double bound = first.bounds().inSenseOf(problem).upper();
        assertThat(value(policy, problem.root(), problem.initialState())).isLessThan(bound + NOISE);
        Result second = Sddip.solve(problem, bracketed().iterations(3).resume(policy).build());
        assertThat(second.bounds().inSenseOf(problem).upper()).isLessThanOrEqualTo(bound);
        requireValid(problem, second, optimum(problem));
      }
    }
    assertThat(saved).isGreaterThan(SEEDS / 4);
  }

  @Test
  void aTreeThatCanBeListedStillGetsAnExactPlan() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problem problem = new Basin(seed).problem();
      Settings settings = Settings.standard().with("bound.inner-from", 1).with("start.plan", false);
      Result result = Sddip.solve(problem, bracketed().settings(settings).iterations(25).build());
      if (result.status() == Status.OPTIMAL) {
        assertThat(result.certificate()).as("seed %d", seed).isEqualTo(Certificate.EXACT);
        assertThat(result.plan().orElseThrow().value()).isCloseTo(optimum(problem), within(0.05));
      }
    }
  }

  @Test
  void theThreadCountChangesNoBound() {
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = new Basin(seed).problem();
      assertThat(Sddip.solve(problem, bracketed().iterations(6).threads(3).build()).bounds())
          .isEqualTo(Sddip.solve(problem, bracketed().iterations(6).build()).bounds());
    }
  }

  private static void requireValid(Problem problem, Result result, double optimum) {
    Bounds cost = result.bounds().inSenseOf(problem);
    assertThat(cost.lower()).as(problem.name()).isLessThanOrEqualTo(optimum + NOISE);
    if (result.status() == Status.INFEASIBLE) {
      assertThat(optimum).as(problem.name()).isInfinite();
    }
    if (result.certificate() == Certificate.PROVED) {
      assertThat(result.plan()).isEmpty();
      assertThat(
              value(
                  result.policy().flatMap(Policy::certified).orElseThrow(),
                  problem.root(),
                  problem.initialState()))
          .as(problem.name())
          .isBetween(optimum - NOISE, cost.upper() + NOISE);
    }
  }

  private static double optimum(Problem problem) {
    Result whole =
        Sddip.solve(
            problem, SolveOptions.builder().method(Method.EXTENSIVE).gap(1e-9).threads(1).build());
    return whole.bounds().inSenseOf(problem).upper();
  }

  /** Follows a policy through every scenario, and checks each of its decisions. */
  static double value(Policy policy, Branching future, double[] state) {
    if (future.isEnd()) {
      return 0;
    }
    Problem problem = policy.problem();
    double[] costs = new double[future.size()];
    for (int k = 0; k < costs.length; k++) {
      Node node = problem.node(future.nodes()[k]);
      StageDecision decision = policy.decide(node, state).orElseThrow();
      double[] values = node.model().variables().stream().mapToDouble(decision::value).toArray();
      assertThat(node.model().startingFrom(state, values)).isSameAs(values);
      assertThat(node.model().rows()).allMatch(row -> row.violation(values) < 1e-6);
      costs[k] = node.model().cost(values) + value(policy, node.next(), decision.outgoingState());
    }
    return problem.risk().value(future.probabilities(), costs);
  }
}
