package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.FlexibleLoad;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Reserve;
import org.sddip.uc.internal.instance.Sited;

/** Reads the reserve products of an sddip-uc document, the plain one first. */
final class ReserveReader {
  private final JsonField root;
  private final Instance fleet;
  private final Profiles profiles;
  private final Areas areas;
  private final Profile shortfallCost;
  private final Set<String> names = new HashSet<>();

  /** The generators that hold a product which lists no holders. */
  private final List<String> willing;

  ReserveReader(JsonField root, Instance fleet) {
    this.root = root;
    this.fleet = fleet;
    profiles = new Profiles(fleet.periods());
    areas = new Areas(fleet.network());
    shortfallCost =
        profiles.read(root.get("reserveShortfallCost"), Domain.PENALTY, Profile.INFINITE);
    willing =
        Fields.optionalItems(root.get("generators"), Limits.GENERATORS).stream()
            .filter(
                unit -> !unit.get("holdsReserve").isPresent() || unit.get("holdsReserve").bool())
            .map(unit -> unit.get("name").text())
            .toList();
  }

  List<Reserve> read() {
    List<Reserve> reserves = new ArrayList<>();
    JsonField plain = root.get("reserves");
    List<JsonField> products = Fields.optionalItems(root.get("reserveProducts"), Limits.RESERVES);
    boolean mentioned =
        root.get("reserveShortfallCost").isPresent() || willing.size() < fleet.generators().size();
    if (plain.isPresent() || (mentioned && products.isEmpty())) {
      Profile requirement =
          plain.isPresent()
              ? Profile.of(Fields.series(plain, fleet.periods(), "load", Fields::power))
              : Profile.ZERO;
      reserves.add(Reserve.plain(requirement, shortfallCost, willing));
      names.add(Reserve.PLAIN);
    }
    products.forEach(field -> reserves.add(product(field)));
    Names known = new Names("reserve product", reserves.stream().map(Reserve::name).toList());
    products.stream()
        .map(field -> field.get("countsToward"))
        .filter(JsonField::isPresent)
        .forEach(known::index);
    return reserves;
  }

  private Reserve product(JsonField field) {
    field.allowOnly(
        "name",
        "kind",
        "direction",
        "requirement",
        "shortfallCost",
        "minutes",
        "countsToward",
        "areas",
        "price",
        "holders");
    JsonField minutes = field.get("minutes");
    minutes.require(
        minutes.number(1) > 0, "a number of minutes above 0, or leave it out for no time frame");
    return new Reserve(
        Fields.uniqueName(field.get("name"), names),
        choice(field.get("kind"), Reserve.Kind.values()),
        choice(field.get("direction"), Reserve.Direction.values()),
        profiles.read(field.get("requirement"), Domain.POWER),
        profiles.read(field.get("shortfallCost"), Domain.PENALTY, shortfallCost),
        minutes.number(Double.POSITIVE_INFINITY),
        Fields.optionalText(field.get("countsToward")),
        holders(field).stream().filter(inAreas(field.get("areas"))).toList());
  }

  private List<Reserve.Holder> holders(JsonField product) {
    Profile price = profiles.read(product.get("price"), Domain.PRICE, Profile.ZERO);
    Function<String, Reserve.Holder> usual =
        unit -> new Reserve.Holder(unit, Profile.ONE, price, Profile.INFINITE);
    JsonField list = product.get("holders");
    if (!list.isPresent()) {
      return willing.stream().map(usual).toList();
    }
    Names units =
        new Names(
            "generator, renewable or storage",
            fleet.sited().stream()
                .filter(unit -> !(unit instanceof FlexibleLoad))
                .map(Sited::name)
                .toList());
    Set<String> listed = new HashSet<>();
    List<Reserve.Holder> holders = new ArrayList<>();
    for (JsonField field : Fields.items(list, 0, 3 * Limits.GENERATORS)) {
      boolean terms = field.node().isObject();
      JsonField name =
          terms ? field.allowOnly("name", "eligible", "price", "max").get("name") : field;
      name.require(listed.add(units.known(name)), "each holder once");
      holders.add(
          terms
              ? new Reserve.Holder(
                  name.text(),
                  profiles.read(field.get("eligible"), Domain.FLAG, Profile.ONE),
                  profiles.read(field.get("price"), Domain.PRICE, price),
                  profiles.read(field.get("max"), Domain.RAMP, Profile.INFINITE))
              : usual.apply(name.text()));
    }
    return holders;
  }

  private Predicate<Reserve.Holder> inAreas(JsonField list) {
    if (!list.isPresent()) {
      return holder -> true;
    }
    Set<String> buses = new HashSet<>();
    Fields.items(list, 1, Limits.BUSES)
        .forEach(area -> buses.addAll(areas.buses(area.text(), area)));
    Set<String> units =
        fleet.sited().stream()
            .filter(unit -> buses.contains(unit.bus()))
            .map(Sited::name)
            .collect(Collectors.toSet());
    return holder -> units.contains(holder.unit());
  }

  /** Reads a constant's name in lower case. The first is the default. */
  private static <E extends Enum<E>> E choice(JsonField field, E[] constants) {
    List<String> labels = Arrays.stream(constants).map(ReserveWriter::label).toList();
    return field.isPresent()
        ? constants[labels.indexOf(Fields.choice(field, labels.toArray(String[]::new)))]
        : constants[0];
  }
}
