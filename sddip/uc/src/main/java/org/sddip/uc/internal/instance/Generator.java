package org.sddip.uc.internal.instance;

import org.jspecify.annotations.Nullable;

/**
 * A unit that is committed.
 *
 * @param initial the state before the first period, or null where that period is free
 */
public record Generator(
    String name,
    double minOutput,
    double maxOutput,
    Cost cost,
    StartupCosts startupCosts,
    double shutdownCost,
    Ramps ramps,
    int minUp,
    int minDown,
    boolean mustRun,
    @Nullable Initial initial) {
  /** Returns the corners of the cost of a period on. */
  public CostCurve curve() {
    return cost.curve(minOutput, maxOutput);
  }

  /** Returns the most output, with reserve, in the first period on. */
  public double startupLimit() {
    double limit = Math.min(ramps.startup(), maxOutput);
    return ramps.aboveMinimum() ? Math.min(limit, minOutput + ramps.up()) : limit;
  }

  /** Returns the most output in the last period before a stop. */
  public double shutdownLimit() {
    double limit = shutdownLimitWithReserve();
    return ramps.aboveMinimum() ? Math.min(limit, minOutput + ramps.down()) : limit;
  }

  /** Returns the most output, with reserve, in the last period before a stop. */
  public double shutdownLimitWithReserve() {
    return Math.min(ramps.shutdown(), maxOutput);
  }

  public Generator withInitial(@Nullable Initial other) {
    return new Generator(
        name,
        minOutput,
        maxOutput,
        cost,
        startupCosts,
        shutdownCost,
        ramps,
        minUp,
        minDown,
        mustRun,
        other);
  }
}
