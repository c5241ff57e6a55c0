package org.sddip.uc.internal.instance;

import java.util.Arrays;

/**
 * A source that costs nothing and gives any output between two limits in each period.
 *
 * @param capacity what is installed, which no outcome exceeds; infinite where it is not known
 */
public record Renewable(String name, double[] minOutput, double[] maxOutput, double capacity) {
  public Renewable withCapacity(double installed) {
    return new Renewable(name, minOutput, maxOutput, installed);
  }

  Renewable firstPeriods(int count) {
    return new Renewable(
        name, Arrays.copyOf(minOutput, count), Arrays.copyOf(maxOutput, count), capacity);
  }
}
