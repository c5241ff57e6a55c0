package org.sddip.uc.internal.format;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.Service;
import org.sddip.uc.internal.instance.StartupCosts;

/** Reads a generator of an sddip-uc document. */
final class GeneratorReader {
  private final Profiles profiles;
  private final boolean third;

  /** Takes whether the document is of the third version, which allows more. */
  GeneratorReader(Profiles profiles, boolean third) {
    this.profiles = profiles;
    this.third = third;
  }

  Generator read(JsonField field, Set<String> names) {
    field.allowOnly(
        "name",
        "minOutput",
        "maxOutput",
        "cost",
        "startupCost",
        "startupCosts",
        "startupWindows",
        "shutdownCost",
        "rampUp",
        "rampDown",
        "startupRamp",
        "shutdownRamp",
        "rampsAboveMinimum",
        "minUp",
        "minDown",
        "mustRun",
        "initial",
        "bus",
        "status",
        "holdsReserve",
        "reserveRampsDown",
        "firstStartupRamp",
        "available");
    String name = Fields.uniqueName(field.get("name"), names);
    Profile min = profiles.read(field.get("minOutput"), third ? Domain.LOWER_LIMIT : Domain.POWER);
    Profile max = profiles.read(field.get("maxOutput"), third ? Domain.UPPER_LIMIT : Domain.POWER);
    profiles.requireOrdered(field.get("minOutput"), min, field.get("maxOutput"), max);
    Cost cost = CostReader.cost(field.get("cost"), profiles);
    if (!third) {
      CostReader.requireConvex(field.get("cost"), min.at(0), max.at(0));
    }
    return new Generator(
        name,
        min,
        max,
        cost,
        startupCosts(field),
        profiles.read(field.get("shutdownCost"), Domain.PRICE, Profile.ZERO),
        ramps(field),
        hours(field.get("minUp")),
        hours(field.get("minDown")),
        initial(field.get("initial"), min.at(0), max.at(0)),
        new Service(
            Fields.optionalText(field.get("bus")),
            profiles.read(field.get("mustRun"), Domain.FLAG, Profile.ZERO),
            profiles.read(field.get("status"), Domain.STATUS, Service.DEFAULT.status()),
            profiles.read(field.get("available"), Domain.FLAG, Profile.ONE)));
  }

  private StartupCosts startupCosts(JsonField unit) {
    JsonField flat = unit.get("startupCost");
    JsonField steps = unit.get("startupCosts");
    if (flat.isPresent() && steps.isPresent()) {
      throw unit.error("has both startupCost and startupCosts. Keep one.");
    }
    JsonField windows = unit.get("startupWindows");
    if (windows.isPresent()) {
      JsonField hours = windows.allowOnly("initialHoursOff").get("initialHoursOff");
      return CostReader.startupCosts(steps, "hoursOff", profiles)
          .byWindows(hours.integer(0, Limits.HOURS));
    }
    return steps.isPresent()
        ? CostReader.startupCosts(steps, "hoursOff", profiles)
        : StartupCosts.flat(profiles.read(flat, Domain.PRICE, Profile.ZERO));
  }

  private Ramps ramps(JsonField unit) {
    Function<String, Profile> ramp =
        name -> profiles.read(unit.get(name), Domain.RAMP, Profile.INFINITE);
    boolean aboveMinimum = Fields.flag(unit.get("rampsAboveMinimum"));
    JsonField withReserve = unit.get("reserveRampsDown");
    withReserve.require(
        aboveMinimum || !Fields.flag(withReserve), "it only with rampsAboveMinimum");
    JsonField first = unit.get("firstStartupRamp");
    return new Ramps(
        ramp.apply("rampUp"),
        ramp.apply("rampDown"),
        ramp.apply("startupRamp"),
        ramp.apply("shutdownRamp"),
        aboveMinimum,
        Fields.flag(withReserve),
        first.isPresent() ? Fields.ramp(first) : 0);
  }

  private static int hours(JsonField field) {
    return field.isPresent() ? field.integer(1, Limits.HOURS) : 1;
  }

  private @Nullable Initial initial(JsonField field, double min, double max) {
    if (!field.isPresent()) {
      return null;
    }
    field.allowOnly("on", "hours", "output");
    boolean on = field.get("on").bool();
    int hours = field.get("hours").integer(1, Limits.HOURS);
    JsonField output = field.get("output");
    if (on && third) {
      Fields.signedPower(output);
    } else if (on) {
      output.require(
          output.number() >= min && output.number() <= max,
          "an output within the unit's limits, "
              + Fields.show(min)
              + " to "
              + Fields.show(max)
              + ", as it is on, or else the format "
              + Versions.THIRD);
    } else {
      output.require(output.number(0) == 0, "0, as the unit is off");
    }
    return new Initial(on, hours, output.number(0));
  }
}
