package org.sddip.internal.extensive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Plan;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.Solvers;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

class TreeMethodsTest {
  private static final double GAP = 1e-7;

  private static Run run(Problem problem, int threads) {
    return new Run(
        problem, SolveOptions.builder().gap(GAP).threads(threads).build(), Solvers.SIMPLEX);
  }

  private static Result solve(Problem problem, Consumer<Run> method) {
    Run run = run(problem, 2);
    method.accept(run);
    return run.result();
  }

  private static Result extensive(Problem problem) {
    return solve(problem, run -> ExtensiveForm.solve(run, node -> List.of()));
  }

  private static void assertCloses(Bounds bounds, double optimum) {
    assertThat(bounds.lower()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
    assertThat(bounds.upper()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
  }

  static LongStream seeds() {
    return LongStream.range(0, 32);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void matchesEnumeration(long seed) {
    Workshop workshop = new Workshop(seed, new double[] {1, 1e9, 1e-3}[(int) (seed % 3)]);
    Problem problem = workshop.problem();
    Result extensive = extensive(problem);
    Result twoStage = solve(problem, TwoStage::solve);
    Result rolling = solve(problem, TreeMethodsTest::rollingHorizon);

    assertThat(List.of(extensive, twoStage, rolling))
        .extracting(Result::status)
        .containsOnly(Status.OPTIMAL);
    assertCloses(extensive.bounds(), workshop.multistage());
    assertCloses(twoStage.bounds(), workshop.twoStage());
    assertCloses(WaitAndSee.solve(run(problem, 2)), workshop.waitAndSee());
    assertThat(rolling.bounds().lower()).isNegative().isInfinite();
    assertThat(rolling.bounds().upper())
        .isBetween(
            workshop.multistage() - 1e-6 * Math.abs(workshop.multistage()),
            twoStage.bounds().upper());
  }

  @Test
  void rollingHorizonGainsOnTwoStageAndIgnoresTheThreadCount() {
    int gains = 0;
    for (int seed = 0; seed < 8; seed++) {
      Workshop workshop = new Workshop(seed, 1);
      Run alone = run(workshop.problem(), 1);
      rollingHorizon(alone);
      assertThat(solve(workshop.problem(), TreeMethodsTest::rollingHorizon).bounds())
          .isEqualTo(alone.result().bounds());
      gains += alone.result().bounds().upper() < workshop.twoStage() - 1e-3 ? 1 : 0;
    }
    assertThat(gains).isPositive();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void improvesOnTheDraftsPlan(long seed) {
    Workshop workshop = new Workshop(seed, 1);
    Run run = run(workshop.problem(), 1);
    run.draft.offer(solve(run.problem(), TwoStage::solve).plan().orElseThrow());
    ExtensiveForm.solve(run, node -> List.of());
    assertCloses(run.result().bounds(), workshop.multistage());
  }

  @Test
  void keepsTheDraftsBoundsWhenCancelled() {
    Problem problem = new Workshop(1, 1).problem();
    Plan plan = solve(problem, TwoStage::solve).plan().orElseThrow();
    Run run =
        new Run(problem, SolveOptions.builder().cancelled(() -> true).build(), Solvers.SIMPLEX);
    run.draft.offer(plan);
    run.draft.lowerBound = -100;
    ExtensiveForm.solve(run, node -> List.of());
    assertThat(run.result().status()).isEqualTo(Status.INTERRUPTED);
    assertThat(run.result().bounds()).isEqualTo(new Bounds(-100, plan.value()));
  }

  @Test
  void addsTheInequalitiesItIsGiven() {
    Workshop workshop = new Workshop(0, 1);
    Problem problem = workshop.problem();
    Row impossible = Row.atLeast(SparseVector.builder().add(0, 1).build(), 2);

    assertThat(
            solve(problem, run -> ExtensiveForm.solve(run, node -> List.of(impossible))).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void decidesWellOffTheWorstPath() {
    Problem problem =
        Problem.builder("cover")
            .risk(RiskMeasure.worstCase())
            .stage(
                Outcome.equallyLikely(List.of(1.0, 50.0, 2.0)),
                (stage, need) -> {
                  Variable skipped = stage.integer("skipped", 0, 100 - need);
                  stage.objective(Affine.of(-1, skipped).plus(100));
                })
            .build();
    assertThat(extensive(problem).plan().orElseThrow().steps())
        .extracting(Plan.Step::cost)
        .containsExactly(1.0, 50.0, 2.0);
  }

  @Test
  void refusesAnUnboundedProblem() {
    Problem problem =
        Problem.builder("free lunch")
            .maximize()
            .stage(
                stage ->
                    stage.objective(Affine.of(stage.integer("x", 0, Double.POSITIVE_INFINITY))))
            .build();
    assertThatThrownBy(() -> extensive(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unbounded");
  }

  @Test
  void refusesAHugeTreeAndAProblemWithNothingToFix() {
    ProblemBuilder builder = Problem.builder("huge");
    for (int t = 0; t < 40; t++) {
      builder.stage(Outcome.equallyLikely(List.of(0, 1)), (stage, unused) -> stage.binary("x"));
    }
    Problem problem = builder.build();
    assertThatThrownBy(() -> extensive(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--method sddip");
    assertThatThrownBy(() -> solve(problem, TreeMethodsTest::rollingHorizon))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("hereAndNow");
  }

  private static void rollingHorizon(Run run) {
    RollingHorizon.solve(run, unopened -> {});
  }
}
