package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Ramps;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Reserve;
import org.sddip.uc.internal.instance.StartupCosts;
import org.sddip.uc.internal.instance.StartupWindows;

/** Reads a pglib-uc document, as that library's MODEL.tex defines it. */
final class PglibReader {
  private static final String HORIZON = "time_periods";
  private static final double ROUNDING = 1e-6;

  private PglibReader() {}

  static Instance read(JsonField root) {
    root.allowOnly(HORIZON, "demand", "reserves", "thermal_generators", "renewable_generators");
    int periods = root.get(HORIZON).integer(1, Limits.PERIODS);
    JsonField reserves = root.get("reserves");
    JsonField thermal = root.get("thermal_generators");
    JsonField renewable = root.get("renewable_generators");
    List<Generator> generators =
        names(thermal).stream().map(name -> generator(name, thermal.get(name), periods)).toList();
    List<Renewable> renewables = new ArrayList<>();
    for (String name : renewable.isPresent() ? names(renewable) : List.<String>of()) {
      if (thermal.node().has(name)) {
        throw renewable
            .get(name)
            .error("has the name of a thermal generator. Give each unit its own.");
      }
      renewables.add(renewable(name, renewable.get(name), periods));
    }
    return Instance.of(
            InstanceFiles.defaultName(root),
            Fields.series(root.get("demand"), periods, HORIZON, Fields::signedPower),
            generators)
        .withReserves(
            reserves.isPresent()
                ? List.of(
                    Reserve.plain(
                        Profile.of(Fields.series(reserves, periods, HORIZON, Fields::power)),
                        Profile.INFINITE,
                        thermal.names()))
                : List.of())
        .withRenewables(renewables)
        .withPenalties(new Penalties(Penalties.FORBIDDEN, Penalties.FORBIDDEN));
  }

  private static List<String> names(JsonField units) {
    List<String> names = units.names();
    if (names.size() > Limits.GENERATORS) {
      throw units.error("has " + names.size() + " entries. Use at most " + Limits.GENERATORS + ".");
    }
    if (names.stream().anyMatch(String::isBlank)) {
      throw units.error("has a unit whose name is blank. Name it.");
    }
    return names;
  }

  private static Generator generator(String name, JsonField field, int periods) {
    field.allowOnly(
        "name",
        "must_run",
        "power_output_minimum",
        "power_output_maximum",
        "ramp_up_limit",
        "ramp_down_limit",
        "ramp_startup_limit",
        "ramp_shutdown_limit",
        "time_up_minimum",
        "time_down_minimum",
        "power_output_t0",
        "unit_on_t0",
        "time_up_t0",
        "time_down_t0",
        "startup",
        "piecewise_production");
    double min = Fields.power(field.get("power_output_minimum"));
    double max = Fields.power(field.get("power_output_maximum"));
    Fields.requireOrdered(field.get("power_output_minimum"), field.get("power_output_maximum"));
    List<JsonField> points = Fields.items(field.get("piecewise_production"), 1, Limits.PIECES + 1);
    points.forEach(point -> point.allowOnly("mw", "cost"));
    Cost cost =
        CostReader.points(
            points.stream().map(point -> point.get("mw")).toList(),
            points.stream().map(point -> point.get("cost")).toList(),
            min,
            max);
    Ramps ramps =
        new Ramps(
            Fields.ramp(field.get("ramp_up_limit")),
            Fields.ramp(field.get("ramp_down_limit")),
            Fields.ramp(field.get("ramp_startup_limit")),
            Fields.ramp(field.get("ramp_shutdown_limit")),
            true);
    int minUp = Math.max(1, field.get("time_up_minimum").integer(0, Limits.HOURS));
    int minDown = Math.max(1, field.get("time_down_minimum").integer(0, Limits.HOURS));
    Initial initial = initial(field, min, max);
    StartupCosts startup =
        CostReader.startupCosts(field.get("startup"), "lag", new Profiles(periods));
    JsonField down = field.get("time_down_t0");
    int hoursOff = down.isPresent() ? down.integer(0, Limits.HOURS) : 0;
    if (new StartupWindows(startup.steps(), hoursOff).matter(minUp, minDown, initial, periods)) {
      startup = startup.byWindows(hoursOff);
    }
    boolean mustRun = flag(field.get("must_run"));
    return new Generator(name, min, max, cost, startup, 0, ramps, minUp, minDown, mustRun, initial);
  }

  private static Initial initial(JsonField unit, double min, double max) {
    JsonField output = unit.get("power_output_t0");
    if (!flag(unit.get("unit_on_t0"))) {
      // The model multiplies the output by the status, so that of a unit that is off has no effect.
      return new Initial(false, unit.get("time_down_t0").integer(0, Limits.HOURS), 0);
    }
    double within = Math.max(min, Math.min(max, output.number()));
    boolean rounded = Math.abs(within - output.number()) <= ROUNDING * Math.max(1, within);
    return new Initial(
        true,
        unit.get("time_up_t0").integer(0, Limits.HOURS),
        rounded ? within : Fields.power(output));
  }

  private static Renewable renewable(String name, JsonField field, int periods) {
    field.allowOnly("name", "power_output_minimum", "power_output_maximum");
    JsonField least = field.get("power_output_minimum");
    JsonField most = field.get("power_output_maximum");
    double[] min = Fields.series(least, periods, HORIZON, Fields::signedPower);
    double[] max = Fields.series(most, periods, HORIZON, Fields::signedPower);
    IntStream.range(0, periods)
        .filter(t -> min[t] > max[t])
        .forEach(t -> Fields.requireOrdered(least.items().get(t), most.items().get(t)));
    return new Renewable(name, min, max, Double.POSITIVE_INFINITY);
  }

  private static boolean flag(JsonField field) {
    return field.node().isBoolean() ? field.bool() : field.integer(0, 1) == 1;
  }
}
