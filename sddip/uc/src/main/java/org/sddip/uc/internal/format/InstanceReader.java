package org.sddip.uc.internal.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.Switching;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.FlexibleLoad;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;

/** Reads an sddip-uc document of any version. */
final class InstanceReader {
  private InstanceReader() {}

  static Instance read(JsonField root) {
    JsonField format = root.get("format");
    List<String> versions = List.of(InstanceFiles.FORMAT, Versions.SECOND, Versions.THIRD);
    String wanted =
        "\"" + String.join("\" or \"", versions) + "\", the versions that this program reads";
    format.require(!format.isPresent() || versions.contains(format.node().asText()), wanted);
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
        "overloadCost",
        "periods",
        "interfaces",
        "reserveProducts");
    format.require(format.isPresent(), wanted);
    boolean third = format.text().equals(Versions.THIRD);
    if (!third) {
      Versions.thirdVersionField(root.node())
          .ifPresent(what -> requireVersion(format, Versions.THIRD, what));
    }
    Instance base = withoutStages(root, third);
    boolean first = format.text().equals(InstanceFiles.FORMAT);
    if (first) {
      Versions.beyondFirst(base).ifPresent(what -> requireVersion(format, Versions.SECOND, what));
    }
    return base.withStages(
        new StageReader(base, new ChangesFormat(base, root)).read(root.get("stages"), !first));
  }

  private static void requireVersion(JsonField format, String version, String what) {
    format.require(false, "\"" + version + "\", as the file has " + what);
  }

  private static Instance withoutStages(JsonField root, boolean third) {
    JsonField name = root.get("name");
    JsonField minutes = root.get("periodMinutes");
    double[] load = NetworkReader.systemLoad(root);
    Network network = NetworkReader.read(root, load);
    Profiles profiles = new Profiles(load.length);
    Set<String> names = new HashSet<>();
    GeneratorReader generators = new GeneratorReader(profiles, third);
    boolean first = root.get("format").text().equals(InstanceFiles.FORMAT);
    if (first || Stream.of("renewables", "storage", "flexibleLoads").noneMatch(root.node()::has)) {
      Fields.items(root.get("generators"), first ? 1 : 0, Limits.GENERATORS);
    }
    Instance fleet =
        Instance.of(
                name.isPresent() ? name.text() : InstanceFiles.defaultName(root),
                load,
                units(root.get("generators"), network, field -> generators.read(field, names)))
            .withRenewables(
                units(
                    root.get("renewables"),
                    network,
                    field -> renewable(field, profiles, names, third)))
            .withStorage(
                units(
                    root.get("storage"),
                    network,
                    field -> StorageFormat.read(field, names, profiles)))
            .withFlexibleLoads(
                units(
                    root.get("flexibleLoads"),
                    network,
                    field -> flexibleLoad(field, profiles, names)))
            .withNetwork(network)
            .withPeriodMinutes(
                minutes.isPresent() ? minutes.integer(1, Instance.HOUR) : Instance.HOUR)
            .withPenalties(penalties(root, profiles))
            .withRisk(risk(root.get("risk")))
            .withSwitching(switching(root.get("switching")));
    return fleet.withReserves(new ReserveReader(root, fleet).read());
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

  private static Renewable renewable(
      JsonField field, Profiles profiles, Set<String> names, boolean third) {
    field.allowOnly("name", "minOutput", "maxOutput", "capacity", "bus", "cost");
    int periods = profiles.periods();
    JsonField least = field.get("minOutput");
    JsonField most = field.get("maxOutput");
    JsonField capacity = field.get("capacity");

    Function<JsonField, double[]> series =
        list ->
            third
                ? profiles.read(list, Domain.SIGNED_POWER).first(periods)
                : Fields.series(list, periods, "load", Fields::power);
    Renewable renewable =
        new Renewable(
            Fields.uniqueName(field.get("name"), names),
            least.isPresent() ? series.apply(least) : new double[periods],
            series.apply(most),
            capacity.isPresent() ? Fields.power(capacity) : Double.POSITIVE_INFINITY,
            Fields.optionalText(field.get("bus")),
            profiles.read(field.get("cost"), Fields::money, Profile.ZERO));
    for (int t = 0; t < periods; t++) {
      if (renewable.minOutput()[t] > renewable.maxOutput()[t]) {
        least.require(least.isPresent(), "a minimum, as the maximum is below 0");
        Fields.requireOrdered(entry(least, t), entry(most, t));
      }
      if (renewable.maxOutput()[t] > renewable.capacity()) {
        Fields.requireOrdered(entry(most, t), capacity);
      }
    }
    return renewable;
  }

  private static JsonField entry(JsonField profile, int period) {
    return profile.node().isArray() ? profile.items().get(period) : profile;
  }

  private static Penalties penalties(JsonField root, Profiles profiles) {
    JsonField balance = root.get("balance");
    boolean equal =
        balance.isPresent() && Fields.choice(balance, "at-least", "equal").equals("equal");
    return new Penalties(
        profiles.read(root.get("sheddingCost"), Domain.PENALTY, Profile.INFINITE),
        profiles.read(
            root.get("surplusCost"), Domain.PENALTY, equal ? Profile.INFINITE : Profile.ZERO));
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
