package org.sddip.internal.stage.shared;

/** Finds the least of many numbers, without sorting them. */
final class Ranking {
  private Ranking() {}

  /** Returns the position of the least number, or -1 if none is below a limit. */
  static int least(double[] numbers, double limit) {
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
