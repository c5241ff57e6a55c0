package org.sddip.uc.internal.format;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.Service;
import org.sddip.uc.internal.instance.StartupCosts;

/** Reads a generator of an sddip-uc document. */
final class GeneratorReader {
  private GeneratorReader() {}

  static Generator read(JsonField field, Set<String> names, Profiles profiles) {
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
        "firstStartupRamp");
    String name = Fields.uniqueName(field.get("name"), names);
    double min = Fields.power(field.get("minOutput"));
    double max = Fields.power(field.get("maxOutput"));
    Fields.requireOrdered(field.get("minOutput"), field.get("maxOutput"));
    return new Generator(
        name,
        min,
        max,
        CostReader.cost(field.get("cost"), min, max),
        startupCosts(field),
        Fields.price(field.get("shutdownCost"), 0),
        ramps(field, max),
        hours(field.get("minUp")),
        hours(field.get("minDown")),
        Fields.flag(field.get("mustRun")),
        initial(field.get("initial"), min, max),
        new Service(
            Fields.optionalText(field.get("bus")),
            !field.get("holdsReserve").isPresent() || field.get("holdsReserve").bool(),
            profiles.read(field.get("status"), Profiles::status, Service.DEFAULT.status())));
  }

  private static StartupCosts startupCosts(JsonField unit) {
    JsonField flat = unit.get("startupCost");
    JsonField steps = unit.get("startupCosts");
    if (flat.isPresent() && steps.isPresent()) {
      throw unit.error("has both startupCost and startupCosts. Keep one.");
    }
    JsonField windows = unit.get("startupWindows");
    if (windows.isPresent()) {
      JsonField hours = windows.allowOnly("initialHoursOff").get("initialHoursOff");
      return CostReader.startupCosts(steps, "hoursOff").byWindows(hours.integer(0, Limits.HOURS));
    }
    return steps.isPresent()
        ? CostReader.startupCosts(steps, "hoursOff")
        : StartupCosts.flat(Fields.price(flat, 0));
  }

  private static Ramps ramps(JsonField unit, double max) {
    ToDoubleFunction<String> ramp =
        name -> unit.get(name).isPresent() ? Fields.ramp(unit.get(name)) : max;
    boolean aboveMinimum = Fields.flag(unit.get("rampsAboveMinimum"));
    JsonField withReserve = unit.get("reserveRampsDown");
    withReserve.require(
        aboveMinimum || !Fields.flag(withReserve), "it only with rampsAboveMinimum");
    JsonField first = unit.get("firstStartupRamp");
    return new Ramps(
        ramp.applyAsDouble("rampUp"),
        ramp.applyAsDouble("rampDown"),
        ramp.applyAsDouble("startupRamp"),
        ramp.applyAsDouble("shutdownRamp"),
        aboveMinimum,
        Fields.flag(withReserve),
        first.isPresent() ? Fields.ramp(first) : 0);
  }

  private static int hours(JsonField field) {
    return field.isPresent() ? field.integer(1, Limits.HOURS) : 1;
  }

  private static @Nullable Initial initial(JsonField field, double min, double max) {
    if (!field.isPresent()) {
      return null;
    }
    field.allowOnly("on", "hours", "output");
    boolean on = field.get("on").bool();
    int hours = field.get("hours").integer(1, Limits.HOURS);
    JsonField output = field.get("output");
    if (on) {
      output.require(
          output.number() >= min && output.number() <= max,
          "an output within the unit's limits, "
              + Fields.show(min)
              + " to "
              + Fields.show(max)
              + ", as it is on");
    } else {
      output.require(output.number(0) == 0, "0, as the unit is off");
    }
    return new Initial(on, hours, output.number(0));
  }
}
