package org.sddip.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.Certificate;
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

class CyclicGraphTest {
  private static final int SEEDS = Integer.getInteger("sddip.cycles", 9);
  private static final int SHELF = 8;
  private static final double[] CHANCES = {0.5, 0.3, 0.2};

  /**
   * A shop that orders, sells what it can, and meets its seasons again and again. Without a fee for
   * an order its linear program has whole solutions, so both kinds can be tabulated.
   */
  record Shop(int[][] demands, double[] prices, double fee, double again, RiskMeasure risk) {
    static Shop of(int seed, boolean whole) {
      SplittableRandom random = new SplittableRandom(seed);
      int seasons = random.nextInt(1, 4);
      return new Shop(
          Stream.generate(() -> random.ints(CHANCES.length, 0, 6).toArray())
              .limit(seasons)
              .toArray(int[][]::new),
          random.doubles(seasons, 1, 5).toArray(),
          whole ? random.nextDouble(1, 6) : 0,
          random.nextBoolean() ? 0.7 : whole ? 0.85 : 0.95,
          whole
              ? List.of(
                      RiskMeasure.expectation(),
                      RiskMeasure.meanAvar(0.4, 0.3),
                      RiskMeasure.meanUpperSemideviation(0.5))
                  .get(seed % 3)
              : RiskMeasure.expectation());
    }

    Problem problem() {
      ProblemBuilder builder = Problem.builder("shop").risk(risk);
      State stock =
          fee > 0
              ? builder.integerState("stock", 0, SHELF, 2)
              : builder.continuousState("stock", 0, SHELF, 2);
      for (int t = 0; t < prices.length; t++) {
        int season = t;
        builder.stage(
            IntStream.range(0, CHANCES.length)
                .mapToObj(k -> new Outcome<>(CHANCES[k], demands[season][k]))
                .toList(),
            (stage, demand) -> {
              Variable order = stage.continuous("order", 0, 4);
              Variable sold =
                  fee > 0 ? stage.integer("sold", 0, demand) : stage.continuous("sold", 0, demand);
              stage.equal(
                  Affine.sum(stage.outgoing(stock), sold).minus(order).minus(stage.incoming(stock)),
                  0);
              stage.objective(
                  Affine.of(prices[season], order).plus(-7, sold).plus(0.3, stage.outgoing(stock)));
              if (fee > 0) {
                Variable placed = stage.binary("placed");
                stage.atMost(Affine.of(order).plus(-4, placed), 0);
                stage.objective(Affine.of(fee, placed));
              }
            });
      }
      return builder.repeatFrom(1, again).build();
    }

    double byValueIteration() {
      double[] withEnd =
          DoubleStream.concat(
                  Arrays.stream(CHANCES).map(p -> again * p), DoubleStream.of(1 - again))
              .toArray();
      double[] future = new double[SHELF + 1];
      double start = 0;
      for (int year = 0; year < 600; year++) {
        for (int t = prices.length - 1; t >= 0; t--) {
          double[] after = future.clone();
          for (int stock = 0; stock <= SHELF; stock++) {
            double[] costs = costs(t, stock, after);
            start = t == 0 && stock == 2 ? risk.value(CHANCES, costs) : start;
            future[stock] =
                t > 0
                    ? risk.value(CHANCES, costs)
                    : risk.value(withEnd, Arrays.copyOf(costs, withEnd.length));
          }
        }
      }
      return start;
    }

    private double[] costs(int season, int stock, double[] after) {
      double[] least = new double[CHANCES.length];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int k = 0; k < least.length; k++) {
        for (int order = 0; order <= 4; order++) {
          for (int sold = Math.max(0, stock + order - SHELF);
              sold <= Math.min(demands[season][k], stock + order);
              sold++) {
            int left = stock + order - sold;
            least[k] =
                Math.min(
                    least[k],
                    prices[season] * order
                        + (order > 0 ? fee : 0)
                        - 7 * sold
                        + 0.3 * left
                        + after[left]);
          }
        }
      }
      return least;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothBoundsCloseAroundValueIteration(boolean whole) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Shop shop = Shop.of(seed, whole);
      double optimum = shop.byValueIteration();
      Result result =
          Sddip.solve(shop.problem(), SolveOptions.builder().gap(1e-4).threads(1).build());
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(result.certificate()).isEqualTo(Certificate.PROVED);
      assertThat(result.scenarios()).isZero();
      for (Progress progress : result.history()) {
        assertThat(optimum)
            .as("seed %d", seed)
            .isBetween(progress.bounds().lower() - 1e-6, progress.bounds().upper() + 1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSimulatedPolicyCostsWhatWasProved(boolean whole) {
    Shop shop = Shop.of(3, whole);
    Result result = Sddip.solve(shop.problem());
    SummaryStatistics sample = new SummaryStatistics();
    result
        .policy()
        .orElseThrow()
        .simulate(2000, 1)
        .forEach(path -> sample.addValue(path.objective()));
    assertThat(sample.getMean())
        .isCloseTo(
            result.bounds().upper(), within(4 * sample.getStandardDeviation() / Math.sqrt(2000)));
    assertThat(result.firstSteps()).hasSize(CHANCES.length);
  }

  /**
   * What is held costs 1 a period and cannot be sold, so the value is 2 / (1 - g) + 1 / (1 - g)^2.
   */
  @Test
  void aStateWithoutLimitIsBoundedByARayThatRestsOnItself() {
    ProblemBuilder builder = Problem.builder("heap");
    State heap = builder.continuousState("heap", 0, Double.POSITIVE_INFINITY, 2);
    builder.stage(
        Outcome.equallyLikely(List.of(0.0, 2.0)),
        (stage, added) -> {
          stage.equal(Affine.of(stage.outgoing(heap)).minus(stage.incoming(heap)), added);
          stage.objective(Affine.of(stage.outgoing(heap)));
        });
    Result result = Sddip.solve(builder.repeatFrom(1, 0.9).build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(120.0).isBetween(result.bounds().lower() - 1e-9, result.bounds().upper() + 1e-9);
  }

  @Test
  void aCycleThatIsNeverLeftIsRefusedByName() {
    ProblemBuilder builder = Problem.builder("round");
    int start = builder.node("start", 0, stage -> {});
    int summer = builder.node("summer", 0, stage -> {});
    int winter = builder.node("winter", 0, stage -> {});
    builder
        .start(start, 1)
        .edge(start, summer, 0.5)
        .end(start, 0.5)
        .edge(summer, winter, 1)
        .edge(winter, summer, 1);
    assertThatThrownBy(builder::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'summer' -> 'winter' -> 'summer' is never left");
  }

  @Test
  void whatNeedsAnEndIsRefused() {
    Problem problem = Shop.of(0, false).problem();
    assertThatThrownBy(() -> Sddip.solve(problem.withRisk(RiskMeasure.worstCase())))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("worst-case", "never left");
    for (Method method : List.of(Method.EXTENSIVE, Method.TWO_STAGE, Method.ROLLING_HORIZON)) {
      assertThatThrownBy(() -> Sddip.solve(problem, SolveOptions.builder().method(method).build()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cycle");
    }
  }
}
