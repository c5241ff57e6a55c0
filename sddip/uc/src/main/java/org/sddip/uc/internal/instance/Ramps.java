package org.sddip.uc.internal.instance;

/**
 * How fast a unit's output can change.
 *
 * @param aboveMinimum whether {@code up} and {@code down} limit the output above the minimum, and
 *     so bind at a start and a stop too, as in pglib-uc
 */
public record Ramps(double up, double down, double startup, double shutdown, boolean aboveMinimum) {
  /** Returns ramps that never bind. */
  public static Ramps unlimited(double maxOutput) {
    return new Ramps(maxOutput, maxOutput, maxOutput, maxOutput, false);
  }
}
