package org.sddip.uc.internal.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sddip.internal.io.JsonField;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.Switching;
import org.sddip.uc.internal.instance.FlexibleLoad;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;

/** Reads an sddip-uc document of either version. */
final class InstanceReader {
  private InstanceReader() {}

  static Instance read(JsonField root) {
    JsonField format = root.get("format");
    String wanted =
        "\""
            + InstanceFiles.FORMAT
            + "\" or \""
            + Versions.SECOND
            + "\", the versions that this program reads";
    format.require(
        !format.isPresent()
            || List.of(InstanceFiles.FORMAT, Versions.SECOND).contains(format.node().asText()),
        wanted);
    root.allowOnly(
        "$schema",
        "format",
        "name",
        "load",
        "reserves",
        "balance",
        "sheddingCost",
        "surplusCost",
        "reserveShortfallCost",
        "generators",
        "renewables",
        "stages",
        "risk",
        "switching",
        "periodMinutes",
        "storage",
        "flexibleLoads",
        "buses",
        "lines",
        "links",
        "outages",
        "overloadCost");
    format.require(format.isPresent(), wanted);
    Instance base = withoutStages(root);
    boolean second = format.text().equals(Versions.SECOND);
    if (!second) {
      Versions.beyondFirst(base)
          .ifPresent(
              what ->
                  format.require(false, "\"" + Versions.SECOND + "\", as the file has " + what));
    }
    return base.withStages(new StageReader(base).read(root.get("stages"), second));
  }

  private static Instance withoutStages(JsonField root) {
    JsonField name = root.get("name");
    JsonField minutes = root.get("periodMinutes");
    double[] load = NetworkReader.systemLoad(root);
    Network network = NetworkReader.read(root, load);
    Profiles profiles = new Profiles(load.length);
    Set<String> names = new HashSet<>();
    Fields.items(root.get("generators"), 1, Limits.GENERATORS);
    return Instance.of(
            name.isPresent() ? name.text() : InstanceFiles.defaultName(root),
            load,
            units(
                root.get("generators"),
                network,
                field -> GeneratorReader.read(field, names, profiles)))
        .withRenewables(
            units(root.get("renewables"), network, field -> renewable(field, profiles, names)))
        .withStorage(
            units(
                root.get("storage"), network, field -> StorageFormat.read(field, names, profiles)))
        .withFlexibleLoads(
            units(
                root.get("flexibleLoads"), network, field -> flexibleLoad(field, profiles, names)))
        .withNetwork(network)
        .withPeriodMinutes(minutes.isPresent() ? minutes.integer(1, Instance.HOUR) : Instance.HOUR)
        .withReserves(powers(root.get("reserves"), load.length))
        .withPenalties(penalties(root))
        .withRisk(risk(root.get("risk")))
        .withSwitching(switching(root.get("switching")));
  }

  /** Reads a list of units, each of which must be at a bus of any network. */
  private static <T> List<T> units(JsonField list, Network network, Function<JsonField, T> reader) {
    List<JsonField> fields = Fields.optionalItems(list, Limits.GENERATORS);
    List<T> units = fields.stream().map(reader).toList();
    if (network.exists()) {
      Names buses = new Names("bus", network.busNames());
      fields.forEach(field -> buses.index(field.get("bus")));
    }
    return units;
  }

  private static FlexibleLoad flexibleLoad(JsonField field, Profiles profiles, Set<String> names) {
    field.allowOnly("name", "bus", "maxLoad", "value");
    return new FlexibleLoad(
        Fields.uniqueName(field.get("name"), names),
        Fields.optionalText(field.get("bus")),
        profiles.read(field.get("maxLoad"), Fields::power),
        profiles.read(field.get("value"), Fields::money));
  }

  private static double[] powers(JsonField field, int periods) {
    return field.isPresent()
        ? Fields.series(field, periods, "load", Fields::power)
        : new double[periods];
  }

  private static Renewable renewable(JsonField field, Profiles profiles, Set<String> names) {
    field.allowOnly("name", "minOutput", "maxOutput", "capacity", "bus", "cost");
    int periods = profiles.periods();
    JsonField least = field.get("minOutput");
    JsonField most = field.get("maxOutput");
    JsonField capacity = field.get("capacity");
    Renewable renewable =
        new Renewable(
            Fields.uniqueName(field.get("name"), names),
            powers(least, periods),
            Fields.series(most, periods, "load", Fields::power),
            capacity.isPresent() ? Fields.power(capacity) : Double.POSITIVE_INFINITY,
            Fields.optionalText(field.get("bus")),
            profiles.read(field.get("cost"), Fields::money, Profile.ZERO));
    for (int t = 0; t < periods; t++) {
      if (renewable.minOutput()[t] > renewable.maxOutput()[t]) {
        Fields.requireOrdered(least.items().get(t), most.items().get(t));
      }
      if (renewable.maxOutput()[t] > renewable.capacity()) {
        Fields.requireOrdered(most.items().get(t), capacity);
      }
    }
    return renewable;
  }

  private static Penalties penalties(JsonField root) {
    JsonField balance = root.get("balance");
    boolean equal =
        balance.isPresent() && Fields.choice(balance, "at-least", "equal").equals("equal");
    return new Penalties(
        Fields.price(root.get("sheddingCost"), Penalties.FORBIDDEN),
        Fields.price(root.get("surplusCost"), equal ? Penalties.FORBIDDEN : 0),
        Fields.price(root.get("reserveShortfallCost"), Penalties.FORBIDDEN));
  }

  private static Switching switching(JsonField field) {
    return field.isPresent() && Fields.choice(field, "exact", "published").equals("published")
        ? Switching.PUBLISHED
        : Switching.EXACT;
  }

  private static RiskMeasure risk(JsonField field) {
    if (!field.isPresent()) {
      return RiskMeasure.expectation();
    }
    field.allowOnly("type", "lambda", "alpha");
    String type =
        Fields.choice(
            field.get("type"),
            "expectation",
            "mean-upper-semideviation",
            "mean-avar",
            "worst-case");
    RiskMeasure risk =
        switch (type) {
          case "mean-upper-semideviation" ->
              RiskMeasure.meanUpperSemideviation(Fields.between(field.get("lambda"), 0, 1));
          case "mean-avar" ->
              RiskMeasure.meanAvar(
                  Fields.between(field.get("lambda"), 0, 1), tailShare(field.get("alpha")));
          case "worst-case" -> RiskMeasure.worstCase();
          default -> RiskMeasure.expectation();
        };
    for (String name : List.of("lambda", "alpha")) {
      JsonField given = field.get(name);
      if (given.isPresent()
          && risk.parameters().stream().noneMatch(used -> used.name().equals(name))) {
        throw given.error(
            "is "
                + given.node()
                + ", but "
                + type
                + " has no "
                + name
                + ". Remove it, or change the type.");
      }
    }
    return risk;
  }

  private static double tailShare(JsonField field) {
    field.require(field.number() > 0 && field.number() <= 1, "a share above 0 and at most 1");
    return field.number();
  }
}
