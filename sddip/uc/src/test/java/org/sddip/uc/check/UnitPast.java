package org.sddip.uc.check;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A unit's state after a period, and the rules for the step to the next.
 *
 * @param hours how long it has had its status; 0 before a free first period
 */
record UnitPast(boolean on, long hours, double output, double reserve) {
  static final double TOLERANCE = 5e-6;
  private static final long FOR_EVER = Integer.MAX_VALUE;

  static UnitPast initial(PlainUnit unit) {
    JsonNode initial = unit.initial();
    return new UnitPast(
        initial.path("on").asBoolean(),
        initial.path("hours").asInt(),
        initial.path("output").asDouble(),
        0);
  }

  UnitPast then(boolean nextOn, double nextOutput, double nextReserve) {
    return new UnitPast(
        nextOn, hours == 0 ? FOR_EVER : nextOn == on ? hours + 1 : 1, nextOutput, nextReserve);
  }

  /** Returns what the next period costs, which is infinite where it breaks a rule. */
  double costOf(UnitPast next, PlainUnit unit, boolean published) {
    boolean withinLimits =
        next.on
            ? next.output >= unit.min() - TOLERANCE
                && next.reserve >= 0
                && next.output + next.reserve <= unit.max() + TOLERANCE
            : next.output == 0 && next.reserve <= TOLERANCE && !unit.mustRun();
    if (!withinLimits) {
      return Double.POSITIVE_INFINITY;
    }
    double running =
        next.on
            ? unit.lines().stream()
                .mapToDouble(line -> line[0] + line[1] * next.output)
                .max()
                .orElseThrow()
            : 0;
    return running
        + (hours == 0
            ? 0
            : next.on == on ? rampCost(next, unit, published) : switchCost(next, unit));
  }

  private double switchCost(UnitPast next, PlainUnit unit) {
    boolean reachable =
        next.on
            ? next.output + next.reserve <= unit.startupRamp() + TOLERANCE
            : output <= unit.shutdownRamp() + TOLERANCE
                && output + reserve <= unit.ramp("shutdownRamp") + TOLERANCE;
    if (!reachable || hours < unit.minTime(on)) {
      return Double.POSITIVE_INFINITY;
    }
    return next.on ? unit.startupCost(hours) : unit.shutdownCost();
  }

  private double rampCost(UnitPast next, PlainUnit unit, boolean published) {
    return bought(
            next.output + next.reserve - output - unit.ramp("rampUp"),
            published ? unit.startupRamp() : 0,
            unit.startupCost(0))
        + bought(
            output - next.output - unit.ramp("rampDown"),
            published ? unit.shutdownRamp() : 0,
            unit.shutdownCost());
  }

  private static double bought(double beyond, double forSale, double price) {
    return beyond <= TOLERANCE
        ? 0
        : beyond <= forSale + TOLERANCE ? price : Double.POSITIVE_INFINITY;
  }
}
