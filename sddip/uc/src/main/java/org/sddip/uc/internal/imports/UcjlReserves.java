package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Reserve;

/** Reads the reserve products of a UnitCommitment.jl document, and which units hold them. */
final class UcjlReserves {
  private static final String OLD_PENALTY = "Reserve shortfall penalty ($/MW)";
  private static final String OLD_AMOUNT = "Spinning (MW)";
  private static final String OLD_ELIGIBILITY = "Provides spinning reserves?";
  private static final String ELIGIBILITY = "Reserve eligibility";
  private static final String OFFLINE_CAPACITY = "Non-spinning reserve capacity (MW)";

  private final UcjlParameters parameters;

  /** Up to version 0.2 there is one product, and a unit holds it unless it says otherwise. */
  private final boolean old;

  private final Names names;
  private final List<Reserve> products = new ArrayList<>();
  private final Map<String, List<Reserve.Holder>> holders = new HashMap<>();

  UcjlReserves(UcjlObject root, UcjlParameters parameters) {
    this.parameters = parameters;
    UcjlObject section = root.object("Reserves");
    old = section.field().node().has(OLD_AMOUNT);
    JsonField oldPenalty = root.object("Parameters").get(OLD_PENALTY);
    Map<String, UcjlObject> given = old ? Map.of() : root.members("Reserves", Limits.RESERVES / 2);
    names = new Names("reserve", List.copyOf(given.keySet()));
    given.forEach((name, product) -> products.add(product(name, product)));
    if (old && section.inScenarios().anyMatch(each -> oldAmount(each).most() > 0)) {
      products.add(
          Reserve.plain(
              oldAmount(section), parameters.penalty(oldPenalty, Penalties.FORBIDDEN), List.of()));
    } else if (!old && oldPenalty.isPresent() && !given.isEmpty()) {
      root.note(
          "'"
              + OLD_PENALTY
              + "' has no effect from version 0.3 on, where each reserve has its own.");
    }
    section.passOver(OLD_AMOUNT);
  }

  /** Returns whether a unit holds spinning reserve in any scenario. */
  boolean takesHeadroomOf(UcjlObject unit) {
    return products.stream()
        .anyMatch(product -> product.takesHeadroom() && isEverHeld(product, unit));
  }

  boolean isAnyHeldBy(UcjlObject unit) {
    return products.stream().anyMatch(product -> isEverHeld(product, unit));
  }

  /** Lists a thermal unit among the holders of the products for which it is eligible. */
  void enrol(String name, UcjlObject unit) {
    unit.passOver(OLD_ELIGIBILITY, "Provides non-spinning reserves?");
    if (!old) {
      unit.items(ELIGIBILITY).forEach(names::known);
    }
    Profile capacity = parameters.series(unit.get(OFFLINE_CAPACITY), Fields::power, 0);
    for (Reserve product : products) {
      if (isEverHeld(product, unit)) {
        Profile max = product.kind() == Reserve.Kind.OFFLINE ? capacity : Profile.INFINITE;
        holders
            .computeIfAbsent(product.name(), unused -> new ArrayList<>())
            .add(new Reserve.Holder(name, eligibility(product, unit), Profile.ZERO, max));
      }
    }
  }

  List<Reserve> products() {
    List<Reserve> held = new ArrayList<>();
    for (Reserve product : products) {
      List<Reserve.Holder> units = holders.getOrDefault(product.name(), List.of());
      if (product.kind() == Reserve.Kind.RAMPING) {
        Stream.of(Reserve.Direction.values())
            .forEach(direction -> held.add(flexiramp(product, direction, units)));
      } else {
        // A lone product needs no name, and earlier versions of the format can then hold it.
        String name =
            products.size() == 1 && product.countsToward().isEmpty()
                ? Reserve.PLAIN
                : product.name();
        held.add(
            new Reserve(
                name,
                product.kind(),
                product.direction(),
                product.requirement(),
                product.shortfallCost(),
                product.minutes(),
                product.countsToward(),
                units));
      }
    }
    return held;
  }

  private Profile oldAmount(UcjlObject section) {
    return parameters.series(section.get(OLD_AMOUNT), Fields::power, 0);
  }

  private Reserve product(String name, UcjlObject product) {
    JsonField type = product.get("Type");
    Reserve.Kind kind =
        switch (type.text().toLowerCase(Locale.ROOT)) {
          case "spinning" -> Reserve.Kind.SPINNING;
          case "non-spinning" -> Reserve.Kind.OFFLINE;
          case "flexiramp" -> Reserve.Kind.RAMPING;
          default ->
              throw type.error("is " + type.node() + ". Use spinning, non-spinning or flexiramp.");
        };
    JsonField parent = product.get("Parent");
    parent.require(!parent.isPresent() || kind != Reserve.Kind.RAMPING, "no parent for flexiramp");
    return new Reserve(
        name,
        kind,
        Reserve.Direction.UP,
        parameters.series(product.get("Amount (MW)"), Fields::power),
        parameters.penalty(product.get("Shortfall penalty ($/MW)"), Penalties.FORBIDDEN),
        Double.POSITIVE_INFINITY,
        parent.isPresent() ? names.known(parent) : "",
        List.of());
  }

  private boolean isEverHeld(Reserve product, UcjlObject unit) {
    return unit.inScenarios().anyMatch(each -> eligibility(product, each).most() > 0);
  }

  private Profile eligibility(Reserve product, UcjlObject unit) {
    return old
        ? parameters.series(unit.get(OLD_ELIGIBILITY), Profiles::flag, 1)
        : Profile.of(
            unit.items(ELIGIBILITY).stream().anyMatch(item -> item.text().equals(product.name()))
                ? 1
                : 0);
  }

  /** Flexiramp is dated by the period that is left, and a ramping product by the one entered. */
  private Reserve flexiramp(
      Reserve product, Reserve.Direction direction, List<Reserve.Holder> units) {
    return new Reserve(
        product.name() + " " + direction.name().toLowerCase(Locale.ROOT),
        product.kind(),
        direction,
        delayed(product.requirement(), 0),
        delayed(product.shortfallCost(), product.shortfallCost().at(0)),
        product.minutes(),
        "",
        units.stream()
            .map(
                unit ->
                    new Reserve.Holder(
                        unit.unit(), delayed(unit.eligible(), 0), unit.price(), unit.max()))
            .toList());
  }

  private Profile delayed(Profile profile, double first) {
    return Profile.of(parameters.periods(), t -> t == 0 ? first : profile.at(t - 1));
  }
}
