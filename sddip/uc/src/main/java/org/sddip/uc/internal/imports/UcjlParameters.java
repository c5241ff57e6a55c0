package org.sddip.uc.internal.imports;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.function.ToDoubleFunction;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;

/**
 * The horizon of a UnitCommitment.jl document, over which it reads series.
 *
 * @param since05 whether the file is of version 0.5, whose ramp rows treat reserve otherwise
 */
record UcjlParameters(Profiles profiles, int minutes, double baseMva, boolean since05) {
  private static final double USUAL_BASE_MVA = 100;

  static UcjlParameters read(UcjlObject root) {
    UcjlObject parameters =
        root.object("Parameters")
            .passOver("Scenario name", "Scenario weight", "Investment cost weight");
    JsonField version = parameters.get("Version");
    String number = version.node().asText();
    version.require(
        !version.isPresent() || number.matches("v?0\\.[0-5]([.-].*)?"),
        "a version up to 0.5, the last that this program reads");
    JsonField step = parameters.get("Time step (min)");
    int minutes = step.isPresent() ? step.integer(1, Instance.HOUR) : Instance.HOUR;
    step.require(Instance.HOUR % minutes == 0, "a divisor of 60");
    JsonField base = parameters.get("Base MVA");
    base.require(base.number(USUAL_BASE_MVA) > 0, "a power above 0");
    return new UcjlParameters(
        new Profiles(periods(parameters, minutes)),
        minutes,
        base.number(USUAL_BASE_MVA),
        number.matches("v?0\\.5.*"));
  }

  private static int periods(UcjlObject parameters, int minutes) {
    JsonField hours = parameters.either("Time horizon (h)", "Time (h)");
    JsonField given =
        parameters.has("Time horizon (min)") ? parameters.get("Time horizon (min)") : hours;
    double periods = given.number() * (given.equals(hours) ? Instance.HOUR : 1) / minutes;
    given.require(
        Math.abs(periods - Math.rint(periods)) < 1e-9 && periods > 0.5 && periods <= Limits.PERIODS,
        "a whole number of time steps, from 1 to " + Limits.PERIODS);
    return (int) Math.rint(periods);
  }

  int periods() {
    return profiles.periods();
  }

  Profile series(JsonField field, ToDoubleFunction<JsonField> value) {
    return profiles.read(withinHorizon(field), value);
  }

  Profile series(JsonField field, ToDoubleFunction<JsonField> value, double ifAbsent) {
    return field.isPresent() ? series(field, value) : Profile.of(ifAbsent);
  }

  /** Reads the price of a violation. One below 0 forbids it. */
  Profile penalty(JsonField field, double ifAbsent) {
    return series(
        field, each -> each.number() < 0 ? Penalties.FORBIDDEN : Fields.price(each), ifAbsent);
  }

  /** Drops what a series has beyond the horizon, which UnitCommitment.jl never looks at. */
  JsonField withinHorizon(JsonField field) {
    return field.node().isArray() && field.node().size() > periods()
        ? field.with(
            JsonNodeFactory.instance
                .arrayNode()
                .addAll(field.node().valueStream().limit(periods()).toList()))
        : field;
  }
}
