package org.sddip.uc.internal.formulation;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.Switching;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.StartupCosts;
import org.sddip.uc.internal.instance.StartupWindows;

/** A generator, with what its data settle about its status before anything is solved. */
final class Unit {
  /** An initial output this far above what allows a stop is still taken to allow it. */
  private static final double OUTPUT_TOLERANCE = 1e-7;

  final Generator data;
  final Ramp up;
  final Ramp down;
  final CostCurve curve;
  final int horizon;

  /** The start-up windows, where a matching of stops to starts cannot state them. */
  final @Nullable StartupWindows unmatchedWindows;

  private final int onUntil;
  private final int offUntil;

  Unit(Generator data, Switching switching, int horizon) {
    this.data = data;
    this.up = Ramp.up(data, switching);
    this.down = Ramp.down(data, switching);
    this.curve = data.curve();
    this.horizon = horizon;
    Initial initial = data.initial();
    StartupWindows windows = data.startupCosts().windows();
    this.unmatchedWindows =
        windows != null && initial != null && windows.lastStopDecides(data.minDown(), initial)
            ? null
            : windows;
    this.offUntil =
        initial == null || initial.on()
            ? 0
            : everStarts() ? Math.max(0, data.minDown() - initial.hours()) : horizon;
    this.onUntil =
        data.mustRun() && offUntil == 0
            ? horizon
            : initial != null && initial.on() ? firstStop(initial) : 0;
  }

  /** Names a variable of this unit in a period. */
  String name(String what, int period) {
    return what + "[" + data.name() + "," + (period + 1) + "]";
  }

  /** Returns whether the first period is free, so that nothing before it counts. */
  boolean isFreeAt(int period) {
    return period == 0 && data.initial() == null;
  }

  /** Returns whether one period's decisions bear on the next at all. */
  boolean hasMemory() {
    return data.startupCosts().coldest() > 0
        || data.shutdownCost() > 0
        || data.minUp() > 1
        || data.minDown() > 1
        || data.laterStartupLimit() < data.maxOutput()
        || down.edge() < data.maxOutput()
        || rampsBind();
  }

  boolean rampsBind() {
    return up.binds() || down.binds();
  }

  /** Returns whether the reserve that it holds can be limited by the next ramp down. */
  boolean reserveRampsDown() {
    return data.ramps().downWithReserve() && data.service().holdsReserve() && down.binds();
  }

  /** Returns whether the unit is surely on in a period, which may be the one before the first. */
  boolean isOn(int period) {
    Initial initial = data.initial();
    return period < 0 ? initial != null && initial.on() : period < onUntil;
  }

  boolean isOff(int period) {
    Initial initial = data.initial();
    return period < 0 ? initial != null && !initial.on() : period < offUntil;
  }

  boolean everStarts() {
    return up.edge() >= data.minOutput() - Ramp.ROUNDING;
  }

  boolean everStops() {
    return !data.mustRun() && down.edge() >= data.minOutput() - Ramp.ROUNDING;
  }

  boolean canStart(int period) {
    return canSwitch(period)
        && everStarts()
        && !isOff(period)
        && !isOn(period - 1)
        && !(isOn(-1) && period < onUntil + data.minDown());
  }

  boolean canStop(int period) {
    return canSwitch(period)
        && everStops()
        && !isOn(period)
        && !isOff(period - 1)
        && !(isOff(-1) && period < offUntil + data.minUp());
  }

  /** Returns the period, before the first, in which a unit that is initially off stopped. */
  OptionalInt initialStop() {
    Initial initial = data.initial();
    // After 0 hours off it would pass for a stop in the first period. No match needs it.
    return initial == null || initial.on() || initial.hours() == 0
        ? OptionalInt.empty()
        : OptionalInt.of(-initial.hours());
  }

  /** Returns how far below its maximum the unit stays this many periods after a start. */
  double dropAfterStart(int age) {
    return drop(up.edge() + age * up.reach());
  }

  /** Returns how far below its maximum it stays with this many more periods on before a stop. */
  double dropBeforeStop(int lead) {
    return drop(down.edge() + lead * down.reach());
  }

  /** The same for output and reserve together, which need no room to ramp down. */
  double dropWithReserveBeforeStop(int lead) {
    return lead == 0 ? drop(data.shutdownLimitWithReserve()) : 0;
  }

  /** Returns the hours off at which a match's saving can fall. After the last it is 0. */
  int[] savingFalls() {
    return unmatchedWindows == null ? data.startupCosts().rises() : new int[0];
  }

  /** Returns what a start saves against the coldest one, if this stop was the last. */
  double saving(int stop, int start) {
    StartupCosts costs = data.startupCosts();
    StartupWindows windows = costs.windows();
    return costs.coldest()
        - (windows == null ? costs.after(start - stop) : windows.afterStop(stop, start));
  }

  private double drop(double limit) {
    double drop = data.maxOutput() - limit;
    return drop > Ramp.ROUNDING ? drop : 0;
  }

  private boolean canSwitch(int period) {
    return period >= 0 && period < horizon && !isFreeAt(period) && hasMemory();
  }

  private int firstStop(Initial initial) {
    int period =
        everStops() ? Math.min(horizon, Math.max(0, data.minUp() - initial.hours())) : horizon;
    while (period < horizon
        && initial.output() - period * down.reach() > down.edge() + OUTPUT_TOLERANCE) {
      period++;
    }
    return period;
  }
}
