package org.sddip.uc.internal.formulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.Switching;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.StartupWindows;
import org.sddip.uc.internal.instance.Variants;

/**
 * What a generator's data settle before anything is solved. Its numbers are the loosest of any
 * period and outcome, so the tight rows that use them hold in every scenario. {@link OwnLimits}
 * adds what a period asks beyond them.
 */
final class Unit {
  /** An initial output this far above what allows a stop is still taken to allow it. */
  private static final double OUTPUT_TOLERANCE = 1e-7;

  final Generator base;
  final double min;
  final double max;
  final Ramp up;
  final Ramp down;

  /** The ramps between two periods on, as the data give them. */
  final double loosestRise;

  final double loosestFall;

  /** The most output, with reserve, in the last period before a stop. */
  final double shutdownWithReserve;

  /**
   * The periods that it surely stays on after a start. An outage can cut the minimum time short.
   */
  final int sureUp;

  final boolean canBeOut;

  /** Whether it must run whenever it is available. */
  final boolean mustRun;

  /** Whether an outcome decides if it is available. */
  final boolean failsAtRandom;

  /** Whether an outcome bears on its starts and stops, or on their costs. */
  final boolean switchesAtRandom;

  /** Whether the output of one period bears on the next. */
  final boolean carriesOutput;

  /**
   * Whether the reserve of one period can be limited by more than readiness to stop in the next.
   */
  final boolean carriesCeiling;

  final int horizon;

  /** Whether its limits are finite and its costs piecewise linear, as a state graph needs. */
  final boolean hasCorners;

  /** The start-up windows, where a matching of stops to starts cannot state them. */
  final @Nullable StartupWindows unmatchedWindows;

  private final int onUntil;
  private final int offUntil;

  private final boolean hasMemory;
  private final int[] savingFalls;

  /** Takes whether it may hold a ramping product, which is measured from its previous output. */
  Unit(Variants<Generator> data, Switching switching, int horizon, boolean holdsRamping) {
    this.base = data.base();
    this.horizon = horizon;
    Initial initial = base.initial();
    double[] before =
        initial != null && initial.on() ? new double[] {initial.output()} : new double[0];
    min = Arrays.stream(before).reduce(data.least(each -> each.minOutput().least()), Math::min);
    max = Arrays.stream(before).reduce(data.most(each -> each.maxOutput().most()), Math::max);
    hasCorners = Double.isFinite(max - min) && !data.any(each -> mayBeParabola(each.cost()));
    canBeOut = data.any(each -> each.service().available().least() == 0);
    mustRun = !data.any(each -> !each.mustRun());
    failsAtRandom = data.differIn(each -> each.service().available());
    switchesAtRandom =
        data.differIn(each -> List.of(each.service(), each.startupCosts(), each.shutdownCost()));
    sureUp = canBeOut ? 1 : base.minUp();
    DoubleSummaryStatistics shutdown = over(data, Generator::shutdownLimit);
    DoubleSummaryStatistics withReserve = over(data, Generator::shutdownLimitWithReserve);
    DoubleSummaryStatistics rises = over(data, (each, t) -> each.ramps().up().at(t));
    DoubleSummaryStatistics falls = over(data, (each, t) -> each.ramps().down().at(t));
    loosestRise = rises.getMax();
    loosestFall = falls.getMax();
    up =
        Ramp.of(
            max - min,
            switching,
            over(data, Generator::startupLimit).getMax(),
            loosestRise,
            base.startupCosts().hottest(0));
    down =
        Ramp.of(
            max - min,
            switching,
            canBeOut ? max : Math.min(max, shutdown.getMax()),
            loosestFall,
            base.shutdownCost().at(0));
    shutdownWithReserve = canBeOut ? max : Math.min(max, withReserve.getMax());
    boolean exact = switching == Switching.EXACT;
    carriesOutput =
        rampsBind()
            || holdsRamping
            || shutdown.getMin() < down.edge()
            || (exact && binds(Math.min(rises.getMin(), falls.getMin())));
    carriesCeiling =
        withReserve.getMin() < shutdownWithReserve
            || (base.ramps().downWithReserve() && binds(falls.getMin()));
    hasMemory =
        data.any(each -> each.startupCosts().dearest() > 0 || each.shutdownCost().most() > 0)
            || base.minUp() > 1
            || base.minDown() > 1
            || over(data, (each, t) -> each.usualStartupLimit(t) < each.maxOutput().at(t) ? 1 : 0)
                    .getMax()
                > 0
            || down.edge() < max
            || carriesOutput;
    StartupWindows windows = base.startupCosts().windows();
    this.unmatchedWindows =
        windows != null && initial != null && windows.lastStopDecides(base.minDown(), initial)
            ? null
            : windows;
    savingFalls =
        data.all().stream()
            .filter(each -> unmatchedWindows == null)
            .flatMapToInt(each -> Arrays.stream(each.startupCosts().rises()))
            .distinct()
            .sorted()
            .toArray();
    this.offUntil =
        initial == null || initial.on()
            ? 0
            : everStarts() ? Math.max(0, base.minDown() - initial.hours()) : horizon;
    if (canBeOut) {
      this.onUntil = 0;
    } else {
      this.onUntil =
          mustRun && offUntil == 0
              ? horizon
              : initial != null && initial.on() ? firstStop(initial) : 0;
    }
  }

  /** Names a variable of this unit in a period. */
  String name(String what, int period) {
    return what + "[" + base.name() + "," + (period + 1) + "]";
  }

  /** Returns whether the first period is free, so that nothing before it counts. */
  boolean isFreeAt(int period) {
    return period == 0 && base.initial() == null;
  }

  /** Returns whether one period's decisions bear on the next at all. */
  boolean hasMemory() {
    return hasMemory;
  }

  boolean rampsBind() {
    return up.binds() || down.binds();
  }

  /** Returns whether a change within its limits can exceed a ramp. */
  boolean binds(double ramp) {
    return ramp < max - min - Ramp.ROUNDING;
  }

  /** Returns the least output, on or off. */
  double lowest() {
    return Math.min(0, min);
  }

  double highest() {
    return Math.max(0, max);
  }

  /** Returns whether the unit is surely on in a period, which may be the one before the first. */
  boolean isOn(int period) {
    Initial initial = base.initial();
    return period < 0 ? initial != null && initial.on() : period < onUntil;
  }

  boolean isOff(int period) {
    Initial initial = base.initial();
    return period < 0 ? initial != null && !initial.on() : period < offUntil;
  }

  boolean everStarts() {
    return up.edge() >= min - Ramp.ROUNDING;
  }

  boolean everStops() {
    return (canBeOut || !mustRun) && down.edge() >= min - Ramp.ROUNDING;
  }

  boolean canStart(int period) {
    return canSwitch(period)
        && everStarts()
        && !isOff(period)
        && !isOn(period - 1)
        && !(isOn(-1) && period < onUntil + base.minDown());
  }

  boolean canStop(int period) {
    return canSwitch(period)
        && everStops()
        && !isOn(period)
        && !isOff(period - 1)
        && !(isOff(-1) && period < offUntil + sureUp);
  }

  /** Returns the period, before the first, in which a unit that is initially off stopped. */
  OptionalInt initialStop() {
    Initial initial = base.initial();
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
    return lead == 0 ? drop(shutdownWithReserve) : 0;
  }

  /** Returns the hours off at which a match's saving can fall. After the last it is 0. */
  int[] savingFalls() {
    return savingFalls;
  }

  private DoubleSummaryStatistics over(
      Variants<Generator> data, ToDoubleBiFunction<Generator, Integer> figure) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Generator each : data.all()) {
      IntStream.range(0, horizon).forEach(t -> range.accept(figure.applyAsDouble(each, t)));
    }
    return range;
  }

  private static boolean mayBeParabola(Cost cost) {
    return cost instanceof Cost.Quadratic own
        && own.pieces() == Cost.EXACT
        && !own.quadratic().equals(Profile.ZERO);
  }

  private double drop(double limit) {
    double drop = max - limit;
    return drop > Ramp.ROUNDING ? drop : 0;
  }

  private boolean canSwitch(int period) {
    return period >= 0 && period < horizon && !isFreeAt(period) && hasMemory();
  }

  private int firstStop(Initial initial) {
    int period =
        everStops() ? Math.min(horizon, Math.max(0, base.minUp() - initial.hours())) : horizon;
    while (period < horizon
        && initial.output() - period * down.reach() > down.edge() + OUTPUT_TOLERANCE) {
      period++;
    }
    return period;
  }
}
