package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sddip.input.internal.JsonField;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.grid.Topology;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Interface;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Link;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Profile;

/** Reads the buses, lines, links, interfaces and outages of an sddip-uc document. */
final class NetworkReader {

  private final Profiles profiles;
  private final Names buses;
  private final Set<String> branchNames = new HashSet<>();
  private final Set<String> interfaceNames = new HashSet<>();

  private NetworkReader(Profiles profiles, List<Bus> buses) {
    this.profiles = profiles;
    this.buses = new Names("bus", buses.stream().map(Bus::name).toList());
  }

  /** Returns the load at the top or, if the buses have their own, as many zeros as periods. */
  static double[] systemLoad(JsonField root) {
    Optional<JsonField> own =
        Fields.optionalItems(root.get("buses"), Limits.BUSES).stream()
            .map(bus -> bus.get("load"))
            .filter(JsonField::isPresent)
            .findFirst();
    if (own.isPresent() && root.get("load").isPresent()) {
      throw own.get()
          .error(
              "is given beside the system's load. Remove that one, or give the buses a loadShare instead.");
    }
    JsonField periods = root.get("periods");
    if (periods.isPresent() && own.isEmpty() && !root.get("load").isPresent()) {
      return new double[periods.integer(1, Limits.PERIODS)];
    }
    List<JsonField> values = Fields.items(own.orElse(root.get("load")), 1, Limits.PERIODS);
    periods.require(
        periods.number(values.size()) == values.size(), values.size() + ", the length of the load");
    return own.isPresent()
        ? new double[values.size()]
        : values.stream().mapToDouble(Fields::signedPower).toArray();
  }

  static Network read(JsonField root, double[] systemLoad) {
    List<Bus> buses = buses(root, systemLoad);
    NetworkReader reader = new NetworkReader(new Profiles(systemLoad.length), buses);
    Profile overloadCost =
        reader.profiles.read(root.get("overloadCost"), Domain.PENALTY, Profile.INFINITE);
    Network network =
        new Network(
            buses,
            Fields.optionalItems(root.get("lines"), Limits.LINES).stream()
                .map(field -> reader.line(field, overloadCost))
                .toList(),
            Fields.optionalItems(root.get("links"), Limits.LINES).stream()
                .map(reader::link)
                .toList(),
            List.of());
    Names lines = new Names("line", network.lines().stream().map(Line::name).toList());
    return network
        .withOutages(outages(root.get("outages"), network, lines))
        .withInterfaces(
            Fields.optionalItems(root.get("interfaces"), Limits.LINES).stream()
                .map(field -> reader.flowgate(field, lines, overloadCost))
                .toList());
  }

  private static List<Bus> buses(JsonField root, double[] systemLoad) {
    List<JsonField> fields = Fields.optionalItems(root.get("buses"), Limits.BUSES);
    fields.forEach(field -> field.allowOnly("name", "area", "load", "loadShare"));
    double shares =
        fields.stream()
            .map(field -> field.get("loadShare"))
            .filter(JsonField::isPresent)
            .mapToDouble(Fields::power)
            .sum();
    if (!fields.isEmpty() && root.get("load").isPresent() && shares == 0) {
      throw root.get("buses")
          .error("do not say where the load is. Give some of them a loadShare above 0.");
    }
    Set<String> names = new HashSet<>();
    List<Bus> buses = new ArrayList<>();
    for (JsonField field : fields) {
      JsonField share = field.get("loadShare");
      Profile load = null;
      if (share.isPresent()) {
        share.require(root.get("load").isPresent(), "load here, as the other buses do");
        load =
            Profile.of(
                Arrays.stream(systemLoad).map(total -> total * share.number() / shares).toArray());
      } else if (field.get("load").isPresent()) {
        load =
            Profile.of(
                Fields.series(
                    field.get("load"),
                    systemLoad.length,
                    "the first bus's load",
                    Fields::signedPower));
      }
      buses.add(
          new Bus(
              Fields.uniqueName(field.get("name"), names),
              Fields.optionalText(field.get("area")),
              load));
    }
    return buses;
  }

  private Line line(JsonField field, Profile overloadCost) {
    field.allowOnly(
        "name",
        "from",
        "to",
        "reactance",
        "phaseShift",
        "limit",
        "minFlow",
        "maxFlow",
        "emergencyLimit",
        "overloadCost");
    JsonField reactance = field.get("reactance");
    reactance.require(Limits.isReactance(reactance.number()), Limits.REACTANCE);
    JsonField shift = field.get("phaseShift");
    Profile limit = profiles.read(field.get("limit"), Domain.RATING, Profile.INFINITE);
    FlowRange range = range(field);
    return new Line(
        Fields.uniqueName(field.get("name"), branchNames),
        buses.index(field.get("from")),
        otherEnd(field),
        reactance.number(),
        shift.isPresent() ? Fields.between(shift, -360, 360) : 0,
        limit,
        range.least(),
        range.most(),
        profiles.read(field.get("emergencyLimit"), NetworkReader::emergencyLimit, limit),
        profiles.read(field.get("overloadCost"), Domain.PENALTY, overloadCost));
  }

  private static double emergencyLimit(JsonField field) {
    return field.node().isNumber() && field.number() == 0
        ? Double.POSITIVE_INFINITY
        : Profiles.value(field, Domain.RATING);
  }

  private Link link(JsonField field) {
    field.allowOnly(
        "name", "from", "to", "minFlow", "maxFlow", "cost", "loss", "fixedLoss", "signedLoss");
    for (String limit : List.of("minFlow", "maxFlow")) {
      field.get(limit).require(field.get(limit).isPresent(), "a power from -1e9 to 1e9 MW");
    }
    FlowRange range = range(field);
    return new Link(
        Fields.uniqueName(field.get("name"), branchNames),
        buses.index(field.get("from")),
        otherEnd(field),
        range.least(),
        range.most(),
        CostReader.cost(field.get("cost"), profiles),
        new Link.Loss(
            profiles.read(field.get("fixedLoss"), Domain.SIGNED_POWER, Profile.ZERO),
            profiles.read(field.get("loss"), Domain.SHARE, Profile.ZERO),
            Fields.flag(field.get("signedLoss"))));
  }

  private Interface flowgate(JsonField field, Names lines, Profile overloadCost) {
    field.allowOnly("name", "lines", "minFlow", "maxFlow", "overloadCost");
    SparseVector.Builder weights = SparseVector.builder();
    for (String line : field.get("lines").names()) {
      JsonField weight = field.get("lines").get(line);
      weights.add(
          lines.index(line, weight::error), Fields.between(weight, -Limits.POWER, Limits.POWER));
    }
    FlowRange range = range(field);
    return new Interface(
        Fields.uniqueName(field.get("name"), interfaceNames),
        weights.build(),
        range.least(),
        range.most(),
        profiles.read(field.get("overloadCost"), Domain.PENALTY, overloadCost));
  }

  private record FlowRange(Profile least, Profile most) {}

  private FlowRange range(JsonField field) {
    Profile least = profiles.read(field.get("minFlow"), Domain.LOWER_LIMIT, Profile.MINUS_INFINITE);
    Profile most = profiles.read(field.get("maxFlow"), Domain.UPPER_LIMIT, Profile.INFINITE);
    profiles.requireOrdered(field.get("minFlow"), least, field.get("maxFlow"), most);
    return new FlowRange(least, most);
  }

  private int otherEnd(JsonField branch) {
    JsonField to = branch.get("to");
    to.require(
        buses.index(to) != buses.index(branch.get("from")),
        "a bus other than the one that it comes from");
    return buses.index(to);
  }

  private static List<Integer> outages(JsonField field, Network network, Names lines) {
    if (field.node().isTextual()) {
      Fields.choice(field, "all");
      return network.exists() ? new Topology(network).meshedLines() : List.of();
    }
    return Fields.optionalItems(field, Limits.LINES).stream().map(lines::index).distinct().toList();
  }
}
