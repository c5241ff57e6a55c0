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
    @Nullable Initial initial,
    Service service)
    implements Sited {

  /** Makes one with the default service. */
  public Generator(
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
    this(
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
        initial,
        Service.DEFAULT);
  }

  @Override
  public String bus() {
    return service.bus();
  }

  /** Returns the corners of the cost of a period on. */
  public CostCurve curve() {
    return cost.curve(minOutput, maxOutput);
  }

  /** Returns the most output, with reserve, in the first period on. */
  public double startupLimit() {
    return Math.max(laterStartupLimit(), Math.min(ramps.firstStartup(), maxOutput));
  }

  /** Returns the same for a start after the first period of the horizon. */
  public double laterStartupLimit() {
    double limit = Math.min(ramps.startup(), maxOutput);
    return ramps.aboveMinimum() ? Math.min(limit, minOutput + ramps.up()) : limit;
  }

  /** Returns the most output in the last period before a stop. */
  public double shutdownLimit() {
    double limit = Math.min(ramps.shutdown(), maxOutput);
    return ramps.aboveMinimum() ? Math.min(limit, minOutput + ramps.down()) : limit;
  }

  /** Returns the most output, with reserve, in the last period before a stop. */
  public double shutdownLimitWithReserve() {
    return Math.min(
        ramps.downWithReserve() ? minOutput + ramps.down() : ramps.shutdown(), maxOutput);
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
        other,
        service);
  }

  public Generator at(String bus) {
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
        initial,
        service.at(bus));
  }
}
