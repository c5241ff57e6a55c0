package org.sddip.uc.internal.formulation;

import org.sddip.uc.Switching;
import org.sddip.uc.internal.instance.Generator;

/**
 * One direction of a unit's ramping.
 *
 * @param edge the most output next to a period off: after a start going up, before a stop going
 *     down
 * @param free the most change between two periods on that costs nothing
 * @param bought the further change that a running unit can buy, or 0
 * @param price what that costs
 * @param binds whether a change within the unit's limits can exceed the free one
 */
record Ramp(double edge, double free, double bought, double price, boolean binds) {
  /** Powers that differ by less than this differ by rounding. */
  static final double ROUNDING = 1e-9;

  static Ramp up(Generator unit, Switching switching) {
    return of(
        unit, switching, unit.startupLimit(), unit.ramps().up(), unit.startupCosts().hottest());
  }

  static Ramp down(Generator unit, Switching switching) {
    return of(unit, switching, unit.shutdownLimit(), unit.ramps().down(), unit.shutdownCost());
  }

  /** Returns the most change between two periods on, at any price. */
  double reach() {
    return free + bought;
  }

  private static Ramp of(
      Generator unit, Switching switching, double edge, double running, double price) {
    double range = unit.maxOutput() - unit.minOutput();
    double forSale = switching == Switching.PUBLISHED ? edge : 0;
    double free = running + (price == 0 ? forSale : 0);
    if (free >= range - ROUNDING) {
      return new Ramp(edge, range, 0, price, false);
    }
    return new Ramp(edge, free, price == 0 ? 0 : Math.min(forSale, range - free), price, true);
  }
}
