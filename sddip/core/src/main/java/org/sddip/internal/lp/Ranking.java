package org.sddip.internal.lp;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders numbers by their positions. */
public final class Ranking {
  private Ranking() {}

  /** Returns the positions from 0 by a key, the least first, with ties in their own order. */
  public static int[] ascending(int count, IntToDoubleFunction key) {
    double[] keys = IntStream.range(0, count).mapToDouble(key).toArray();
    Stream<Integer> positions = IntStream.range(0, count).boxed();
    return positions.sorted(Comparator.comparingDouble(k -> keys[k])).mapToInt(k -> k).toArray();
  }

  /** Returns the position of the least number, or -1 if none is below a limit. */
  public static int least(double[] numbers, double limit) {
    int best = -1;
    double least = limit;
    for (int k = 0; k < numbers.length; k++) {
      if (numbers[k] < least) {
        best = k;
        least = numbers[k];
      }
    }
    return best;
  }
}
