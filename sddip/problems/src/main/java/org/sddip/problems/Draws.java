package org.sddip.problems;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sddip.model.Outcome;

/** Random numbers that a seed fixes on every Java, because {@link Random} specifies its methods. */
final class Draws {
  private static final MathContext DIGITS = new MathContext(4);

  private final Random random;

  Draws(long seed) {
    // Neighbouring seeds would otherwise begin with nearly the same number.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns one item for each index from 0. */
  static <T> List<T> each(int count, IntFunction<T> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }

  /** Keeps four digits, so that files are short and easy to read. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  /** Draws a whole number, both ends included. */
  int whole(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  double between(double least, double most) {
    return rounded(least + (most - least) * random.nextDouble());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Draws a positive number with this mean, whose logarithm has this standard deviation. */
  double logNormal(double mean, double deviation) {
    return rounded(mean * StrictMath.exp(deviation * (random.nextGaussian() - deviation / 2)));
  }

  /**
   * Draws the equally likely outcomes of a stage. They have a stream of their own, so that asking
   * for more changes neither the first of them nor any other number.
   */
  <T> List<Outcome<T>> outcomes(int count, Function<Draws, T> outcome) {
    Draws own = new Draws(random.nextLong());
    return Outcome.equallyLikely(each(count, unused -> outcome.apply(own)));
  }
}
