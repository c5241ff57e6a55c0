package org.sddip.uc.internal.instance;

import java.io.Serializable;

/**
 * A line or transformer, whose flow is positive from its first bus to its second.
 *
 * @param reactance per unit, on a base of {@link #BASE_MVA}
 * @param phaseShift in degrees, taken off the difference of the two angles
 * @param limit the most flow either way with every line in service; infinite for none
 * @param emergencyLimit the same after an outage
 * @param overloadCost the price of a MW beyond either limit, or {@link Penalties#FORBIDDEN}
 */
public record Line(
    String name,
    int from,
    int to,
    double reactance,
    double phaseShift,
    Profile limit,
    Profile emergencyLimit,
    Profile overloadCost)
    implements Serializable {
  public static final double BASE_MVA = 100;

  /** Returns the MW that flow for each radian between the ends. */
  public double susceptance() {
    return BASE_MVA / reactance;
  }

  public boolean allowsOverload() {
    return overloadCost.least() != Penalties.FORBIDDEN;
  }

  public Line withOverloadCost(Profile other) {
    return new Line(name, from, to, reactance, phaseShift, limit, emergencyLimit, other);
  }
}
