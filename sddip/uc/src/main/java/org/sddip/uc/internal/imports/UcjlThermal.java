package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.Service;
import org.sddip.uc.internal.instance.StartupCosts;

/**
 * Reads a thermal unit of a UnitCommitment.jl document, as that package's default model means it.
 */
final class UcjlThermal {
  private static final String MIN_DOWN = "Minimum downtime (h)";
  private static final double ROUNDING = 1e-6;

  /** UnitCommitment.jl's own number for no limit. */
  private static final double UNLIMITED = 1e6;

  /** A unit that is off may have this much initial power. */
  private static final double IDLE_POWER = 1e-3;

  private final UcjlObject unit;
  private final UcjlParameters parameters;
  private final Cost.Points curve;
  private final Profile min;
  private final Profile max;
  private final double up;
  private final double down;
  private final double startup;
  private final double shutdown;

  UcjlThermal(UcjlObject unit, UcjlParameters parameters) {
    this.unit = unit;
    this.parameters = parameters;
    curve = UcjlCurve.read(unit, parameters);
    min = curve.outputs().get(0);
    max = curve.outputs().get(curve.outputs().size() - 1);
    up = limit("Ramp up");
    down = limit("Ramp down");
    shutdown = limit("Shutdown");
    startup = Math.max(limit("Startup"), min.most());
    if (startup > limit("Startup")) {
      unit.note(
          "startup limits below the minimum output are raised to it, as in UnitCommitment.jl.");
    }
  }

  Generator generator(String name, String bus, boolean holdsReserve) {
    int minDown = steps(MIN_DOWN);
    Initial initial = initial();
    return new Generator(
        name,
        min,
        max,
        curve,
        startupCosts(minDown),
        parameters.series(unit.get("Shutdown cost ($)"), Fields::price, 0),
        ramps(initial, holdsReserve),
        steps("Minimum uptime (h)"),
        minDown,
        initial,
        new Service(
            bus,
            parameters.series(unit.get("Must run?"), Profiles::flag, 0),
            parameters.series(unit.get("Commitment status"), Profiles::status, Service.FREE),
            Profile.ONE));
  }

  /**
   * Returns whether a generator is a renewable, as files had them before there were profiled units:
   * it must run, its limits change, and nothing else holds it back or has a price.
   */
  boolean isRenewable(Generator generator) {
    Initial initial = Objects.requireNonNullElse(generator.initial(), new Initial(true, 1, 0));
    return UcjlCurve.varies(curve)
        && unit.isCertain()
        && generator.mustRun()
        && !generator.service().fixesStatus()
        && (initial.on() || initial.hours() >= generator.minDown())
        && Math.min(startup, Math.min(up, down))
            >= Math.max(max.most(), initial.output()) - Math.min(0, min.least())
        && curve.costs().stream().allMatch(Profile.ZERO::equals)
        && generator.startupCosts().dearest() == 0;
  }

  private Ramps ramps(@Nullable Initial initial, boolean holdsReserve) {
    if (!isEverLimited("Ramp up", "Ramp down", "Startup", "Shutdown")) {
      return Ramps.NONE;
    }
    boolean certain = unit.isCertain();
    boolean downWithReserve =
        holdsReserve
            && !parameters.since05()
            && (certain
                ? Math.min(min.least() + down, shutdown) < max.most()
                : isEverLimited("Ramp down", "Shutdown"));
    if (!min.isConstant()) {
      return withChangingMinimum(downWithReserve);
    }
    // Nothing ramps into the first step from a unit that is off, so only the startup limit holds.
    double first = Math.min(startup, max.at(0));
    boolean freeStart =
        initial != null
            && !initial.on()
            && initial.hours() >= steps(MIN_DOWN)
            && min.at(0) + up < first;
    Profile rise =
        Profile.of(
            parameters.periods(),
            t -> t == 0 && freeStart && !certain ? Double.POSITIVE_INFINITY : up);
    return new Ramps(
        rise,
        Profile.of(down),
        Profile.of(startup),
        Profile.of(shutdown),
        true,
        downWithReserve,
        freeStart && certain ? first : 0);
  }

  /** Ramps bind at a start and a stop only where the minimum is what it was a step before. */
  private Ramps withChangingMinimum(boolean downWithReserve) {
    if (downWithReserve) {
      throw unit.field()
          .error(
              "holds reserve and has limits on ramping down, with a minimum that changes, which UnitCommitment.jl does not support. Make the minimum constant, or remove those limits.");
    }
    IntPredicate steady = t -> t > 0 && min.at(t) == min.at(t - 1);
    int periods = parameters.periods();
    return new Ramps(
        Profile.of(up),
        Profile.of(down),
        Profile.of(periods, t -> steady.test(t) ? Math.min(startup, min.at(t) + up) : startup),
        Profile.of(
            periods,
            t -> steady.test(t) || t == 0 ? Math.min(shutdown, min.at(t) + down) : shutdown),
        false,
        false,
        0);
  }

  private boolean isEverLimited(String... kinds) {
    return unit.inScenarios()
        .anyMatch(each -> Stream.of(kinds).anyMatch(kind -> Double.isFinite(limit(each, kind))));
  }

  private double limit(String kind) {
    return limit(unit, kind);
  }

  private static double limit(UcjlObject of, String kind) {
    JsonField field = of.get(kind + " limit (MW)");
    return field.isPresent() && Fields.ramp(field) < UNLIMITED
        ? field.number()
        : Double.POSITIVE_INFINITY;
  }

  private @Nullable Initial initial() {
    JsonField status = unit.get("Initial status (h)");
    if (!status.isPresent() && !unit.has("Initial power (MW)")) {
      unit.note("units without an initial status and power are free in the first step.");
      return null;
    }
    status.require(status.number(0) != 0, "the hours on, or minus the hours off, and not 0");
    JsonField power = unit.get("Initial power (MW)");
    int steps = Math.max(1, steps(status, Math.abs(status.number())));
    double given = Fields.signedPower(power);
    if (status.number() < 0) {
      power.require(given <= IDLE_POWER, "0, as the unit is off");
      return new Initial(false, steps, 0);
    }
    double within = Math.max(min.at(0), Math.min(max.at(0), given));
    boolean rounded = Math.abs(within - given) <= ROUNDING * Math.max(1, within);
    boolean raised = !rounded && given < within && parameters.since05();
    if (raised) {
      unit.note(
          "initial powers below the minimum output are raised to it, as in UnitCommitment.jl.");
    }
    return new Initial(true, steps, rounded || raised ? within : given);
  }

  private StartupCosts startupCosts(int minDown) {
    List<JsonField> prices = unit.items("Startup costs ($)");
    List<JsonField> delays = unit.items("Startup delays (h)");
    unit.get("Startup costs ($)")
        .require(
            prices.size() <= Limits.STARTUP_STEPS
                && (prices.isEmpty() || prices.size() == Math.max(1, delays.size())),
            "one cost for each startup delay, and at most " + Limits.STARTUP_STEPS);
    if (prices.size() <= 1) {
      return StartupCosts.flat(prices.isEmpty() ? 0 : Fields.price(prices.get(0)));
    }
    List<StartupCosts.Step> steps = new ArrayList<>();
    int hours = -1;
    double cost = 0;
    for (int k = 0; k < prices.size(); k++) {
      int givenHours = steps(delays.get(k), delays.get(k).number());
      double givenCost = Fields.price(prices.get(k));
      hours = Math.max(givenHours, hours + 1);
      cost = Math.max(givenCost, cost);
      if (hours != givenHours || cost != givenCost) {
        unit.note("startup delays and costs that fall are raised, as in UnitCommitment.jl.");
      }
      steps.add(new StartupCosts.Step(hours, cost));
    }
    if (steps.get(0).hoursOff() > minDown && Fields.price(prices.get(0)) < cost) {
      throw delays
          .get(0)
          .error(
              "is above the minimum downtime, so an earlier start has no cost of its own. Make the two equal.");
    }
    return new StartupCosts(steps);
  }

  private int steps(String key) {
    return Math.max(1, steps(unit.get(key), unit.get(key).number(1)));
  }

  private int steps(JsonField field, double hours) {
    double steps = hours * Instance.HOUR / parameters.minutes();
    field.require(
        steps >= 0 && steps <= Limits.HOURS && Math.abs(steps - Math.rint(steps)) <= ROUNDING,
        "hours that make a whole number of time steps");
    return (int) Math.rint(steps);
  }
}
