package org.sddip.internal.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solver;
import org.sddip.model.SparseVector;
import org.sddip.spi.RiskMeasure;

class RiskMeasureTest {
  private static final double[] PROBABILITIES = {0.5, 0.3, 0.2};
  private static final double[] COSTS = {10, 40, 20};

  static Stream<RiskMeasure> measures() {
    return Stream.of(
        RiskMeasure.expectation(),
        RiskMeasure.meanUpperSemideviation(1),
        RiskMeasure.meanAvar(0.5, 0.4),
        RiskMeasure.meanAvar(1, 1e-9),
        RiskMeasure.worstCase());
  }

  @Test
  void valuesFollowTheDefinitions() {
    assertThat(measures().mapToDouble(measure -> measure.value(PROBABILITIES, COSTS)).toArray())
        .containsExactly(
            new double[] {21, 21 + 0.3 * 19, 0.5 * 21 + 0.5 * (0.3 * 40 + 0.1 * 20) / 0.4, 40, 40},
            within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("measures")
  void theLinearFormAndTheWeightsAgreeWithTheValue(RiskMeasure measure) {
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < 20; draw++) {
      double[] costs = random.doubles(3, -50, 50).toArray();
      Program program = new Program();
      int[] columns =
          Arrays.stream(costs)
              .mapToInt(cost -> program.addColumn(cost, Double.POSITIVE_INFINITY))
              .toArray();
      program.addCosts(measure.linearize(program, PROBABILITIES, columns), 1);
      try (Solver solver = HighsSolver.factory(false).create()) {
        solver.load(program);
        assertThat(solver.solveLp(() -> 60).objective())
            .isCloseTo(measure.value(PROBABILITIES, costs), within(1e-7));
      }
      assertThat(SparseVector.of(measure.weights(PROBABILITIES, costs)).dot(COSTS))
          .isLessThanOrEqualTo(measure.value(PROBABILITIES, COSTS) + 1e-9);
    }
  }
}
