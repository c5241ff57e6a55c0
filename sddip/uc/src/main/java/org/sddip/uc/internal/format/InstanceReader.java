package org.sddip.uc.internal.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sddip.internal.io.JsonField;
import org.sddip.spi.RiskMeasure;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Switching;

/** Reads an sddip-uc/1 document. */
final class InstanceReader {
  private InstanceReader() {}

  static Instance read(JsonField root) {
    JsonField format = root.get("format");
    String wanted = "\"" + InstanceFiles.FORMAT + "\", the version that this program reads";
    format.require(
        !format.isPresent() || format.node().asText().equals(InstanceFiles.FORMAT), wanted);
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
        "switching");
    format.require(format.isPresent(), wanted);
    JsonField name = root.get("name");
    double[] load =
        Fields.items(root.get("load"), 1, Limits.PERIODS).stream()
            .mapToDouble(Fields::signedPower)
            .toArray();
    Set<String> names = new HashSet<>();
    List<Generator> generators =
        Fields.items(root.get("generators"), 1, Limits.GENERATORS).stream()
            .map(field -> GeneratorReader.read(field, names))
            .toList();
    List<Renewable> renewables = renewables(root.get("renewables"), load.length, names);
    return new Instance(
        name.isPresent() ? name.text() : InstanceFiles.defaultName(root),
        load,
        powers(root.get("reserves"), load.length),
        generators,
        renewables,
        penalties(root),
        new StageReader(load, renewables).read(root.get("stages")),
        risk(root.get("risk")),
        switching(root.get("switching")));
  }

  private static double[] powers(JsonField field, int periods) {
    return field.isPresent()
        ? Fields.series(field, periods, "load", Fields::power)
        : new double[periods];
  }

  private static List<Renewable> renewables(JsonField list, int periods, Set<String> names) {
    return list.isPresent()
        ? Fields.items(list, 0, Limits.GENERATORS).stream()
            .map(field -> renewable(field, periods, names))
            .toList()
        : List.of();
  }

  private static Renewable renewable(JsonField field, int periods, Set<String> names) {
    field.allowOnly("name", "minOutput", "maxOutput", "capacity");
    JsonField least = field.get("minOutput");
    JsonField most = field.get("maxOutput");
    JsonField capacity = field.get("capacity");
    Renewable renewable =
        new Renewable(
            Fields.uniqueName(field.get("name"), names),
            powers(least, periods),
            Fields.series(most, periods, "load", Fields::power),
            capacity.isPresent() ? Fields.power(capacity) : Double.POSITIVE_INFINITY);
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
