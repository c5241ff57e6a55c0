package org.sddip.smps.internal.stoch;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.sddip.model.Outcome;

/** The sample that the user asked for, and whether any part of the problem needed it. */
public final class Sampling {
  private final int size;
  private final long seed;
  private boolean used;

  /** Takes the most outcomes to keep of a period, or 0 to keep all. */
  public Sampling(int size, long seed) {
    this.size = size;
    this.seed = seed;
  }

  public boolean used() {
    return used;
  }

  /** Returns whether so many outcomes give way to a sample. */
  boolean replaces(double outcomes) {
    return size > 0 && outcomes > size;
  }

  /** Returns how many outcomes there will be of so many. */
  double kept(double outcomes) {
    return replaces(outcomes) ? size : outcomes;
  }

  /**
   * Draws equally likely outcomes. Each period has its own stream, so a larger sample extends a
   * smaller.
   */
  <T> List<Outcome<T>> sample(int period, Function<RandomGenerator, T> draw) {
    used = true;
    RandomGenerator random =
        new Well19937c(new Random(seed).longs().skip(period).findFirst().orElseThrow());
    return Outcome.equallyLikely(Stream.generate(() -> draw.apply(random)).limit(size).toList());
  }

  static <T> T draw(List<Outcome<T>> outcomes, RandomGenerator random) {
    double left = random.nextDouble();
    for (Outcome<T> outcome : outcomes) {
      left -= outcome.probability();
      if (left < 0) {
        return outcome.value();
      }
    }
    return outcomes.get(outcomes.size() - 1).value();
  }
}
