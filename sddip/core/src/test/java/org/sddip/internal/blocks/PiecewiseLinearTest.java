package org.sddip.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.sddip.spi.Cut;

/** Each operation against its definition, point by point. */
class PiecewiseLinearTest {
  private static final double[] POINTS =
      DoubleStream.iterate(-60, x -> x < 80, x -> x + 0.37).toArray();

  @Test
  void sumsMinimaAndCompositionsAreExact() {
    forSeeds(
        random -> {
          PiecewiseLinear f = draw(random, 8);
          PiecewiseLinear g = draw(random, 8);
          double factor = random.nextInt(-2, 3) / 2.0;
          requireEqual(f.plus(g), x -> f.at(x) + g.at(x));
          requireEqual(f.min(g), x -> Math.min(f.at(x), g.at(x)));
          requireEqual(f.composed(factor, 3), x -> f.at(factor * x + 3));
          requireEqual(
              f.within(2, 11, 50),
              x -> f.at(Math.max(2, Math.min(11, x))) + 50 * Math.max(0, Math.max(2 - x, x - 11)));
        });
  }

  @Test
  void aWindowsMinimumIsThatOfItsEndsAndItsBreakpoints() {
    forSeeds(
        random -> {
          PiecewiseLinear f = draw(random, 12);
          double length =
              f.right >= 0 && random.nextBoolean()
                  ? Double.POSITIVE_INFINITY
                  : random.nextInt(1, 40) / 2.0;
          DoubleUnaryOperator least =
              x ->
                  DoubleStream.concat(DoubleStream.of(x, x + length), Arrays.stream(f.x))
                      .filter(z -> z >= x && z <= x + length && Double.isFinite(z))
                      .map(f::at)
                      .min()
                      .orElseThrow();
          requireEqual(WindowMinimum.ahead(f, length), least);
          assertThat(f.at(WindowMinimum.where(f, 0, 4.2, 4.2 + length)))
              .isCloseTo(least.applyAsDouble(4.2), within(1e-9));
        });
  }

  @Test
  void aCoarseFunctionHasFewPiecesAndIsNowhereHigher() {
    forSeeds(
        random -> {
          PiecewiseLinear f = draw(random, 60);
          PiecewiseLinear coarse = new Coarsening(6).below(f);
          assertThat(coarse.x.length).isLessThanOrEqualTo(6);
          for (double x :
              DoubleStream.concat(Arrays.stream(POINTS), Arrays.stream(f.x)).toArray()) {
            assertThat(coarse.at(x)).isLessThanOrEqualTo(f.at(x) + 1e-9);
          }
        });
  }

  @Test
  void itsCutEqualsItWithinTheRange() {
    forSeeds(
        random -> {
          PiecewiseLinear f = draw(random, 8);
          double lower = random.nextBoolean() ? 3 : Double.NEGATIVE_INFINITY;
          Cut cut = f.cut(1, lower, 15);
          for (double x : Arrays.stream(POINTS).filter(x -> x >= lower && x <= 15).toArray()) {
            assertThat(cut.at(new double[] {99, x})).isCloseTo(f.at(x), within(1e-9));
          }
        });
  }

  private static void forSeeds(Consumer<SplittableRandom> check) {
    for (int seed = 0; seed < 150; seed++) {
      check.accept(new SplittableRandom(seed));
    }
  }

  /** Whole numbers make ties, which are the hard cases. */
  private static PiecewiseLinear draw(SplittableRandom random, int most) {
    double[] x =
        random
            .ints(random.nextInt(1, most), 0, 2 * most)
            .distinct()
            .sorted()
            .asDoubleStream()
            .toArray();
    double[] y = random.ints(x.length, -5, 6).asDoubleStream().toArray();
    return new PiecewiseLinear(x, y, random.nextInt(-2, 3), random.nextInt(-2, 3));
  }

  private static void requireEqual(PiecewiseLinear f, DoubleUnaryOperator definition) {
    for (double x : POINTS) {
      assertThat(f.at(x)).as("at %s", x).isCloseTo(definition.applyAsDouble(x), within(1e-9));
    }
  }
}
