package org.sddip.uc.internal.instance;

/**
 * How fast a unit's output can change.
 *
 * @param aboveMinimum whether {@code up} and {@code down} limit the output above the minimum, and
 *     so bind at a start and a stop too, as in pglib-uc
 * @param downWithReserve whether {@code down} limits the fall from output and reserve together, and
 *     {@code shutdown} the output alone, as in UnitCommitment.jl
 * @param firstStartup the most output on a start in the first period, where that is more than on
 *     other starts; else 0
 */
public record Ramps(
    double up,
    double down,
    double startup,
    double shutdown,
    boolean aboveMinimum,
    boolean downWithReserve,
    double firstStartup) {

  public Ramps(double up, double down, double startup, double shutdown, boolean aboveMinimum) {
    this(up, down, startup, shutdown, aboveMinimum, false, 0);
  }

  public Ramps withFirstStartup(double most) {
    return new Ramps(up, down, startup, shutdown, aboveMinimum, downWithReserve, most);
  }

  /** Returns ramps that never bind. */
  public static Ramps unlimited(double maxOutput) {
    return new Ramps(maxOutput, maxOutput, maxOutput, maxOutput, false);
  }
}
