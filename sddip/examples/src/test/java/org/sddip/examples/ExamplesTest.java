package org.sddip.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sddip.CutRecord;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.Strategies;
import org.sddip.spi.CutFamily;

class ExamplesTest {
  private static final int[] DEMANDS = {2, 4, 7};
  private static final double[] PROBABILITIES = {0.3, 0.5, 0.2};

  @Test
  void lotSizingPrintsTheOptimumThatDynamicProgrammingFinds() {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      LotSizing.main(new String[0]);
    } finally {
      System.setOut(console);
    }

    String text = printed.toString(StandardCharsets.UTF_8);
    assertThat(text).startsWith("optimal ").contains("stage 1, outcome 2: setUp 1.0");
    assertThat(Double.parseDouble(text.replaceFirst("(?s).*upper=([^\\]]+).*", "$1")))
        .isCloseTo(optimum(), within(1e-4 * optimum()));
    // Averse to risk, the optimum lies above the plan's mean cost.
    assertThat(Double.parseDouble(text.replaceFirst("(?s).*mean cost ", "")))
        .isBetween(0.8 * optimum(), optimum());
  }

  @Test
  void thePlugInIsFoundByNameAndItsCutsAreValid() {
    CutFamily family = Strategies.named(CutFamily.class, "interior:share=0.25");
    SolveOptions options =
        SolveOptions.builder()
            .method(Method.SDDIP)
            .cuts(List.of(family))
            .verifyCuts(true)
            .iterations(40)
            .threads(1)
            .build();

    Result result = Sddip.solve(LotSizing.problem(), options);

    assertThat(family).isEqualTo(new InteriorCuts(0.25));
    assertThat(result.cuts()).extracting(CutRecord::family).contains("interior");
    assertThat(optimum()).isBetween(result.bounds().lower() - 1e-6, result.bounds().upper() + 1e-6);
  }

  private static double optimum() {
    double[] future = new double[13];
    for (int month = 0; month < 4; month++) {
      double[] next = future;
      future =
          IntStream.rangeClosed(0, 12)
              .mapToDouble(
                  stock ->
                      risk(
                          Arrays.stream(DEMANDS)
                              .mapToDouble(demand -> cheapest(stock, demand, next))
                              .toArray()))
              .toArray();
    }
    return future[2];
  }

  private static double cheapest(int stock, int demand, double[] future) {
    double best = Double.POSITIVE_INFINITY;
    for (int made = 0; made <= 10; made++) {
      for (int bought = 0; bought <= demand; bought++) {
        int kept = stock + made + bought - demand;
        if (kept >= 0 && kept <= 12) {
          best =
              Math.min(
                  best, (made > 0 ? 30 : 0) + 2 * made + 12 * bought + 1.5 * kept + future[kept]);
        }
      }
    }
    return best;
  }

  /** The mean of the worst quarter is the least of {@code t + E[max(Z - t, 0)] / 0.25}. */
  private static double risk(double[] costs) {
    double tail =
        Arrays.stream(costs)
            .map(t -> t + mean(Arrays.stream(costs).map(z -> Math.max(0, z - t)).toArray()) / 0.25)
            .min()
            .orElseThrow();
    return 0.7 * mean(costs) + 0.3 * tail;
  }

  private static double mean(double[] costs) {
    return IntStream.range(0, costs.length).mapToDouble(k -> PROBABILITIES[k] * costs[k]).sum();
  }
}
