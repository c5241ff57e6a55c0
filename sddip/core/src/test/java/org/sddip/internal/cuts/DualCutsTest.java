package org.sddip.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Strategies;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;

class DualCutsTest {
  private static final int SEEDS = 20;

  static List<CutFamily> families() {
    return List.of(new LevelCuts(), new SubgradientCuts(), new ParetoCuts(), new NormalizedCuts());
  }

  @ParameterizedTest
  @MethodSource("families")
  void cutsStayBelowTheValueAtEveryStateEvenAfterLooseSolves(CutFamily family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      TabulatedSubproblem subproblem = new TabulatedSubproblem(seed, 1 + seed % 2);
      subproblem.shortfall = seed % 3;

      Cut cut = family.generate(subproblem);

      assertThat(subproblem.table)
          .as("seed %d", seed)
          .allMatch(point -> cut.at(point.state()) <= point.value() + 1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void failedSolvesGiveNoCut(CutFamily family) {
    TabulatedSubproblem subproblem = new TabulatedSubproblem(1, 1);
    subproblem.shortfall = Double.POSITIVE_INFINITY;

    assertThat(family.generate(subproblem)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level:solves=3",
        "subgradient:solves=3",
        "normalized:solves=3",
        "pareto:solves=2:rotations=1"
      })
  void theBudgetIsKept(String selection) {
    TabulatedSubproblem subproblem = new TabulatedSubproblem(2, 2);

    Strategies.named(CutFamily.class, selection).generate(subproblem);

    assertThat(subproblem.relaxations).isBetween(2, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level:solves=100",
        "pareto:solves=100",
        "normalized:weight=10000:solves=100",
        "subgradient:solves=500:patience=10"
      })
  void theDualReachesTheConvexEnvelope(String selection) {
    CutFamily family = Strategies.named(CutFamily.class, selection);
    double share = selection.startsWith("level") || selection.startsWith("pareto") ? 0.999 : 0.94;
    for (int seed = 0; seed < SEEDS; seed++) {
      TabulatedSubproblem subproblem = new TabulatedSubproblem(seed, 1 + seed % 2);

      Cut cut = family.generate(subproblem);

      assertThat(cut.at(subproblem.state()))
          .as("seed %d", seed)
          .isGreaterThan(share * subproblem.envelope());
    }
  }

  @Test
  void noCutAsHighAtTheTrialStateIsMuchHigherAtTheCore() {
    for (int seed = 0; seed < SEEDS; seed++) {
      TabulatedSubproblem subproblem = new TabulatedSubproblem(seed, 1);

      Cut cut = new ParetoCuts(100, 100).generate(subproblem);

      assertThat(cut.at(subproblem.meanState()))
          .as("seed %d", seed)
          .isCloseTo(subproblem.bestAtCore(cut.at(subproblem.state())), within(0.1));
    }
  }

  @Test
  void aLighterWeightGivesFlatterCuts() {
    double[] steepness =
        DoubleStream.of(0.1, 1000)
            .map(
                weight ->
                    IntStream.range(0, SEEDS)
                        .mapToObj(
                            seed ->
                                new NormalizedCuts(weight, 50)
                                    .generate(new TabulatedSubproblem(seed, 1)))
                        .flatMapToDouble(cut -> Arrays.stream(cut.slopes().values()))
                        .map(Math::abs)
                        .sum())
            .toArray();

    assertThat(steepness[0]).isLessThan(steepness[1] / 2);
  }
}
