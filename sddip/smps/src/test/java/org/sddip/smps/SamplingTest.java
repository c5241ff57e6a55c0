package org.sddip.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sddip.InputException;

class SamplingTest {
  private static final Texts UNIFORM = Texts.STALL.stoch("INDEP UNIFORM|RHS DEMAND 0 DAY 9");

  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 2, 8, 5, 3",
    "NORMAL, 10, 4, 10, 4",
    "NORMAL ADD, 10, 4, 12, 4",
    "NORMAL MULTIPLY, 10, 4, 20, 16",
    "GAMMA, 2, 3, 6, 12",
    "BETA, 2, 6, 0.25, 0.020833",
    "LOGNORM, 1, 0.04, 2.773195, 0.313860"
  })
  void aSampleHasTheMomentsOfItsDistribution(
      String law, double first, double second, double mean, double variance) {
    Texts texts = Texts.STALL.stoch("INDEP " + law + "|RHS DEMAND " + first + " DAY " + second);
    double[] demands = demands(texts.read(new Smps.Sample(4000, 1)));
    assertThat(DoubleStream.of(demands).average().orElseThrow())
        .isCloseTo(mean, within(4 * Math.sqrt(variance / 4000)));
    assertThat(DoubleStream.of(demands).map(d -> (d - mean) * (d - mean)).average().orElseThrow())
        .isCloseTo(variance, within(0.12 * variance));
  }

  @Test
  void theSampleIsNamedAndItsOptimumNearsTheTrueOne() {
    Smps smps = UNIFORM.read(new Smps.Sample(1000, 7));
    assertThat(smps.isSample()).isTrue();
    assertThat(smps.problem().name()).contains("sample of 1000");
    assertThat(smps.notes())
        .singleElement()
        .asString()
        .contains("seed 7", "bounds are the sample's");
    // Buying the quantile 2/3, which is 6, sells 4 on average.
    assertThat(Texts.optimum(smps.problem())).isCloseTo(6 - 3 * 4, within(0.6));
  }

  @Test
  void theSeedSettlesTheSample() {
    double[] demands = demands(UNIFORM.read(new Smps.Sample(5, 1)));
    assertThat(demands(UNIFORM.read(new Smps.Sample(9, 1)))).startsWith(demands);
    assertThat(demands(UNIFORM.read(new Smps.Sample(5, 2)))).doesNotContain(demands);
  }

  @Test
  void discreteOutcomesAreDrawnByTheirProbabilities() {
    String stoch = Texts.STALL.stoch().replace("ENDATA", "INDEP UNIFORM\nSELL COST -3 -2\nENDATA");
    double[] demands =
        demands(
            new Texts(Texts.STALL.core(), Texts.STALL.time(), stoch)
                .read(new Smps.Sample(2000, 1)));
    assertThat(DoubleStream.of(demands).filter(d -> d == 4).count()).isBetween(920L, 1080L);
    assertThat(DoubleStream.of(demands).filter(d -> d == 8).count()).isBetween(430L, 570L);
  }

  @Test
  void onlyWhatOutnumbersTheSampleIsSampled() {
    assertThat(Texts.STALL.read(new Smps.Sample(3, 1)).isSample()).isFalse();
    Smps one =
        Texts.STALL
            .stoch("SCENARIOS|SC A ROOT .5 DAY|SC B A .5 DAY|RHS DEMAND 4")
            .read(new Smps.Sample(1, 1));
    assertThat(one.isSample()).isTrue();
    assertThat(demands(one)).hasSize(1);
  }

  @Test
  void whatCannotBeListedIsRefusedAtOnce() {
    UNIFORM.isRefused("a.sto", "DAY", "continuous", "--sample");
    String many =
        Stream.of("RHS DEMAND", "RHS STOCK", "SELL COST", "SELL STOCK", "BUY STOCK")
            .flatMap(entry -> IntStream.range(0, 100).mapToObj(k -> "|" + entry + " " + k + " .01"))
            .collect(Collectors.joining());
    Texts.STALL.stoch("INDEP DISCRETE" + many).isRefused("10,000,000,000 outcomes", "--sample");
    assertThatThrownBy(() -> UNIFORM.read(new Smps.Sample(Integer.MAX_VALUE, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("smaller --sample");
  }

  private static double[] demands(Smps smps) {
    return smps.problem().nodes().stream()
        .skip(1)
        .mapToDouble(node -> node.model().rows().get(1).upper())
        .toArray();
  }
}
