package org.sddip.uc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sddip.Bounds;
import org.sddip.Result;
import org.sddip.Sddip;
import org.sddip.uc.check.Cases;
import org.sddip.uc.check.Samples;
import org.sddip.uc.internal.format.InstanceWriter;

/** Start-up costs against the rows of pglib-uc's MODEL.tex, checked over every on-off pattern. */
class PglibStartupTest {
  private static final int SEEDS = Integer.getInteger("sddip.seeds", 150);
  private static final int PERIODS = 10;
  private static final double RUNNING = 200;

  @Test
  void pglibFilesAndTheirConversionsCostWhatTheModelSays() throws IOException {
    int windowed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Case unit = Case.draw(new Random(31L * seed * seed + seed));
      UnitCommitment model = Cases.parse(unit.json());
      assertOptimum(model, unit);
      if (unit.on || unit.down > 0) {
        String converted = InstanceWriter.text(model.instance());
        windowed += converted.contains("startupWindows") ? 1 : 0;
        int length = 1 + seed % 2;
        String stages =
            Collections.nCopies(PERIODS / length, "{'periods': " + length + "}").toString();
        UnitCommitment staged = Cases.parse(Samples.edit(converted, "/stages", stages));
        assertOptimum(staged, unit);
        if (seed % 5 == 0) {
          Result decomposed = Sddip.solve(staged.problem(), Cases.decomposition().build());
          assertThat(unit.optimum())
              .as(converted)
              .isBetween(decomposed.bounds().lower() - 1e-4, decomposed.bounds().upper() + 1e-4);
        }
      }
    }
    assertThat(windowed).isBetween(SEEDS / 10, SEEDS * 9 / 10);
  }

  private static void assertOptimum(UnitCommitment model, Case unit) {
    Bounds bounds = Cases.solveExtensive(model, 0).bounds();
    assertThat(bounds.lower()).as(unit.json()).isCloseTo(unit.optimum(), within(1e-3));
    assertThat(bounds.upper()).as(unit.json()).isCloseTo(unit.optimum(), within(1e-3));
  }

  /**
   * One unit of 10 MW beside a renewable.
   *
   * @param duty by period from 1: 0 if the unit must be off, 1 if on, 2 if it may be either
   */
  private record Case(
      int minUp, int minDown, boolean on, int down, int[] lags, int[] costs, int[] duty) {
    static Case draw(Random random) {
      while (true) {
        int categories = 2 + random.nextInt(3);
        int[] lags = random.ints(0, 9).distinct().limit(categories).sorted().toArray();
        int[] costs = random.ints(categories, 0, 6).map(k -> 70 * k * k).sorted().toArray();
        boolean on = random.nextBoolean();
        Case drawn =
            new Case(
                1 + random.nextInt(2),
                1 + random.nextInt(3),
                on,
                on && random.nextInt(4) > 0 ? 0 : random.nextInt(9),
                lags,
                costs,
                random.ints(PERIODS + 1, 0, 3).toArray());
        if (Double.isFinite(drawn.optimum())) {
          return drawn;
        }
      }
    }

    double optimum() {
      return IntStream.range(0, 1 << PERIODS)
          .mapToDouble(pattern -> cost(pattern << 1 | (on ? 1 : 0)))
          .min()
          .orElseThrow();
    }

    private double cost(int pattern) {
      int[] u = IntStream.rangeClosed(0, PERIODS).map(t -> pattern >> t & 1).toArray();
      int[] v = new int[PERIODS + 1];
      int[] w = new int[PERIODS + 1];
      double cost = 0;
      for (int t = 1; t <= PERIODS; t++) {
        v[t] = Math.max(0, u[t] - u[t - 1]);
        w[t] = Math.max(0, u[t - 1] - u[t]);
        if (duty[t] == 1 - u[t]
            || (!on && t <= minDown - down && u[t] == 1)
            || sum(v, t - minUp + 1, t) > u[t]
            || sum(w, t - minDown + 1, t) > 1 - u[t]) {
          return Double.POSITIVE_INFINITY;
        }
        int start = costs[costs.length - 1];
        for (int s = 0; s + 1 < lags.length; s++) {
          boolean open =
              t >= lags[s + 1]
                  ? sum(w, t - lags[s + 1] + 1, t - lags[s]) > 0
                  : t < lags[s + 1] - down + 1;
          start = open ? Math.min(start, costs[s]) : start;
        }
        cost += RUNNING * u[t] + start * v[t];
      }
      return cost;
    }

    private static int sum(int[] events, int from, int to) {
      return Arrays.stream(events, Math.max(0, from), to + 1).sum();
    }

    String json() {
      int[] duties = Arrays.copyOfRange(duty, 1, PERIODS + 1);
      return """
          {"time_periods": %d, "demand": %s, "thermal_generators": {"g": {"must_run": 0,
           "power_output_minimum": 10, "power_output_maximum": 10, "ramp_up_limit": 10,
           "ramp_down_limit": 10, "ramp_startup_limit": 10, "ramp_shutdown_limit": 10,
           "time_up_minimum": %d, "time_down_minimum": %d, "power_output_t0": 10, "unit_on_t0": %b,
           "time_up_t0": 9, "time_down_t0": %d, "startup": [%s],
           "piecewise_production": [{"mw": 10, "cost": %s}]}},
           "renewable_generators": {"w": {"power_output_minimum": %s, "power_output_maximum": %s}}}
          """
          .formatted(
              PERIODS,
              Arrays.stream(duties).mapToObj(each -> each == 0 ? 0 : 10).toList(),
              minUp,
              minDown,
              on,
              down,
              IntStream.range(0, lags.length)
                  .mapToObj(s -> "{\"lag\": " + lags[s] + ", \"cost\": " + costs[s] + "}")
                  .collect(Collectors.joining(", ")),
              RUNNING,
              Collections.nCopies(PERIODS, 0),
              Arrays.stream(duties).mapToObj(each -> each == 2 ? 10 : 0).toList());
    }
  }
}
