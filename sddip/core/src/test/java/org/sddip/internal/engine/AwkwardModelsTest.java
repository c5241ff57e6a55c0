package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.policy.PolicyData;
import org.sddip.internal.run.ResultDraft;
import org.sddip.internal.store.Update;
import org.sddip.model.Affine;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

/**
 * Models whose shape or numbers could lead to a wrong bound. Each optimum is worked out by hand.
 */
class AwkwardModelsTest {
  private static final SolveOptions EXACTLY =
      SolveOptions.builder().method(Method.SDDIP).gap(1e-7).build();

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e12, 1e18, 1e30})
  void aHugeBoundNarrowsNoOtherWrongly(double huge) {
    ProblemBuilder builder = Problem.builder("huge");
    State count = builder.integerState("count", 0, huge, 0);
    builder.stage(
        stage -> {
          stage.atLeast(Affine.of(stage.outgoing(count)), 100);
          stage.objective(Affine.of(stage.outgoing(count)));
        });
    builder.stage(stage -> stage.objective(Affine.of(2, stage.incoming(count))));
    assertSolvedAt(builder.build(), 300);
  }

  @Test
  void aNearlyWholeValueOnALargeCoefficientIsBranchedOn() {
    ProblemBuilder builder = Problem.builder("fixed charge");
    for (int t = 0; t < 2; t++) {
      builder.stage(
          stage -> {
            Variable open = stage.binary("open");
            Variable made = stage.continuous("made", 5, Double.POSITIVE_INFINITY);
            stage.atMost(Affine.of(made).plus(-1e7, open), 0);
            stage.objective(Affine.of(made).plus(100, open));
          });
    }
    assertSolvedAt(builder.build(), 210);
  }

  @Test
  void tinyCostsDoNotPassForAClosedGap() {
    ResultDraft draft =
        new ResultDraft(
            Problem.builder("tiny")
                .stage(stage -> stage.objective(Affine.of(1e-9, stage.binary("x"))))
                .build(),
            "sddip");
    draft.offer(
        Plan.of(
            RiskMeasure.expectation(),
            List.of(new Plan.Step(0, 1, new double[] {1}, 1e-9, Plan.END))));
    draft.lowerBound = 0.9e-9;
    assertThat(draft.proved().gap()).isCloseTo(0.1, within(1e-9));
  }

  @Test
  void aFirstNodeThatAlsoFollowsAnotherKeepsItsAddedStatesFree() {
    ProblemBuilder builder = Problem.builder("shortcut");
    State level = builder.continuousState("level", 0, 10, 0);
    int fill =
        builder.node(
            "fill",
            0,
            stage -> {
              stage.atMost(Affine.of(stage.outgoing(level)), 9);
              stage.objective(Affine.of(2, stage.outgoing(level)));
            });
    int serve =
        builder.node(
            "serve",
            1,
            stage -> {
              Variable hire = stage.binary("hire");
              stage.atLeast(Affine.of(stage.incoming(level)).plus(10, hire), 4);
              stage.objective(Affine.of(10, hire));
            });
    builder.start(fill, 0.5);
    builder.start(serve, 0.5);
    builder.edge(fill, serve, 1);
    Problem problem = builder.build();
    PolicyData refined =
        new PolicyData(
            List.of(new Update.Split(serve, 0, 1), new Update.Bound(0, 0), new Update.Bound(1, 0)),
            null,
            null,
            0,
            Double.POSITIVE_INFINITY,
            0,
            true,
            null);
    Result result =
        Sddip.solve(problem, EXACTLY.toBuilder().resume(refined.policyFor(problem)).build());
    assertThat(result.bounds().lower()).isCloseTo(0.5 * 8 + 0.5 * 10, within(1e-5));
  }

  @Test
  void aPolicyForAnotherRiskMeasureIsRefused() {
    Problem problem = new Foundry(4).problem();
    SolveOptions resumed =
        EXACTLY.toBuilder().resume(Sddip.solve(problem, EXACTLY).policy().orElseThrow()).build();
    assertThat(Sddip.solve(new Foundry(4).problem(), resumed).status()).isEqualTo(Status.OPTIMAL);
    assertThatThrownBy(() -> Sddip.solve(problem.withRisk(RiskMeasure.worstCase()), resumed))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another problem");
  }

  @Test
  void autoFinishesWithTheExtensiveFormWhereTheCutsStall() {
    Foundry foundry =
        IntStream.range(0, 40)
            .mapToObj(Foundry::new)
            .filter(
                candidate ->
                    Sddip.solve(
                                candidate.problem(),
                                EXACTLY.toBuilder().cuts(List.of(new BendersCuts())).build())
                            .status()
                        == Status.STALLED)
            .findFirst()
            .orElseThrow();
    Result result =
        Sddip.solve(
            foundry.problem(),
            EXACTLY.toBuilder().method(Method.AUTO).cuts(List.of(new BendersCuts())).build());
    assertThat(result.method()).isEqualTo("sddip+extensive");
    assertThat(result.bounds().lower()).isCloseTo(foundry.optimum(), within(foundry.noise()));
  }

  private static void assertSolvedAt(Problem problem, double optimum) {
    Result result = Sddip.solve(problem, EXACTLY);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bounds().lower()).isCloseTo(optimum, within(1e-4));
  }
}
