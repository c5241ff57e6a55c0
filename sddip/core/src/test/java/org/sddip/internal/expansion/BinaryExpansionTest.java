package org.sddip.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sddip.Bounds;
import org.sddip.InputException;
import org.sddip.Method;
import org.sddip.Progress;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Status;
import org.sddip.model.Affine;
import org.sddip.model.Outcome;
import org.sddip.model.Problem;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;
import org.sddip.spi.RiskMeasure;

class BinaryExpansionTest {
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().method(Method.SDDIP).gap(1e-7).threads(1).iterations(200).build();

  /**
   * Tops up a store that holds 0.7, at 1 a unit, before a need of 1.3 or 2.3 that is otherwise
   * bought in at 3. The best store is 2.3, for 1.6. In steps of 1 it is 2, for 1.3 + 0.45.
   */
  private static Problem store(boolean maximize, double least, double most) {
    double sign = maximize ? -1 : 1;
    ProblemBuilder builder = Problem.builder("store");
    State stock = builder.continuousState("stock", 0, 5, 0.7);
    builder.stage(
        stage -> {
          Affine added = Affine.of(stage.outgoing(stock)).minus(stage.incoming(stock));
          stage.between(added, least, most);
          stage.objective(Affine.of(0).plus(sign, added));
        });
    builder.stage(
        Outcome.equallyLikely(List.of(1.3, 2.3)),
        (stage, need) -> {
          Variable bought = stage.continuous("bought", 0, 9);
          stage.atLeast(Affine.sum(bought, stage.incoming(stock)), need);
          stage.objective(Affine.of(3 * sign, bought));
        });
    return (maximize ? builder.maximize() : builder).build();
  }

  @Test
  void theGridsLowerBoundIsNotPassedOffAsTheOriginals() {
    List<Progress> heard = new ArrayList<>();
    Problem problem = store(false, 0, 5);

    Result result =
        Sddip.solveOnGrid(
            problem, OPTIONS.toBuilder().listener(heard::add).build(), 1, Sddip::solve);

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.bounds().lower()).isInfinite();
    assertThat(result.bounds().upper()).isCloseTo(1.75, within(1e-9));
    assertThat(result.notes().get(0))
        .contains("[1.750000000, 1.750000000]", "Only the upper bound");
    assertThat(heard)
        .isNotEmpty()
        .allMatch(progress -> Double.isInfinite(progress.bounds().lower()));
    assertThat(result.history()).allMatch(progress -> Double.isInfinite(progress.bounds().lower()));
    assertThat(result.plan().orElseThrow().steps().get(0).values()).containsExactly(2, 0.7);
  }

  @Test
  void aMaximumKeepsOnlyItsLowerBound() {
    Bounds bounds = Sddip.solveOnGrid(store(true, 0, 5), OPTIONS, 0.1, Sddip::solve).bounds();

    assertThat(bounds.lower()).isCloseTo(-1.6, within(1e-9));
    assertThat(bounds.upper()).isInfinite();
  }

  @Test
  void anInfeasibleGridDoesNotMakeTheOriginalInfeasible() {
    Result result = Sddip.solveOnGrid(store(false, 0.4, 0.6), OPTIONS, 1, Sddip::solve);

    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.bounds()).isEqualTo(Bounds.NONE);
    assertThat(result.notes().get(0)).contains("the original need not be");
  }

  @Test
  void integerStatesAreExpandedExactly() {
    ProblemBuilder builder = Problem.builder("walk").risk(RiskMeasure.meanUpperSemideviation(0.5));
    State place = builder.integerState("place", -3, 2, 1);
    for (int t = 0; t < 3; t++) {
      builder.stage(
          Outcome.equallyLikely(List.of(-2.6, 0.4)),
          (stage, goal) -> {
            Variable miss = stage.continuous("miss", 0, 9);
            stage.between(Affine.of(stage.outgoing(place)).minus(stage.incoming(place)), -2, 1);
            stage.atLeast(Affine.sum(miss, stage.outgoing(place)), goal);
            stage.atLeast(Affine.of(miss).minus(stage.outgoing(place)), -goal);
            stage.objective(Affine.of(miss));
          });
    }
    Problem problem = builder.build();
    double optimum =
        Sddip.solve(problem, OPTIONS.toBuilder().method(Method.EXTENSIVE).build()).bounds().upper();

    Result result = Sddip.solveOnGrid(problem, OPTIONS, 0.25, Sddip::solve);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bounds().lower()).isCloseTo(optimum, within(1e-5));
    assertThat(result.bounds().upper()).isCloseTo(optimum, within(1e-5));
  }

  @Test
  void aGridThatIsTooFineIsRefused() {
    assertThatThrownBy(() -> Sddip.solveOnGrid(store(false, 0, 5), OPTIONS, 1e-9, Sddip::solve))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'stock'", "20 bits");
  }
}
