package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.grid.Topology;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Link;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;

/** Reads the buses, lines, links and outages of an sddip-uc/2 document. */
final class NetworkReader {
  /** As an emergency limit, says that there is none though the line has a normal one. */
  static final String NO_LIMIT = "none";

  private final Profiles profiles;
  private final Names buses;
  private final Set<String> branchNames = new HashSet<>();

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
    List<JsonField> values = Fields.items(own.orElse(root.get("load")), 1, Limits.PERIODS);
    return own.isPresent()
        ? new double[values.size()]
        : values.stream().mapToDouble(Fields::signedPower).toArray();
  }

  static Network read(JsonField root, double[] systemLoad) {
    List<Bus> buses = buses(root, systemLoad);
    NetworkReader reader = new NetworkReader(new Profiles(systemLoad.length), buses);
    Profile overloadCost = Profile.of(Fields.price(root.get("overloadCost"), Penalties.FORBIDDEN));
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
    return network.withOutages(outages(root.get("outages"), network));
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
        "name", "from", "to", "reactance", "phaseShift", "limit", "emergencyLimit", "overloadCost");
    JsonField reactance = field.get("reactance");
    reactance.require(Limits.isReactance(reactance.number()), Limits.REACTANCE);
    JsonField shift = field.get("phaseShift");
    JsonField emergency = field.get("emergencyLimit");
    Profile limit = profiles.read(field.get("limit"), Profiles::limit, Profile.INFINITE);
    return new Line(
        Fields.uniqueName(field.get("name"), branchNames),
        buses.index(field.get("from")),
        otherEnd(field),
        reactance.number(),
        shift.isPresent() ? Fields.between(shift, -360, 360) : 0,
        limit,
        emergency.node().asText().equals(NO_LIMIT)
            ? Profile.INFINITE
            : profiles.read(emergency, Profiles::limit, limit),
        profiles.read(field.get("overloadCost"), Fields::price, overloadCost));
  }

  private Link link(JsonField field) {
    field.allowOnly("name", "from", "to", "minFlow", "maxFlow");
    double least = Fields.signedPower(field.get("minFlow"));
    double most = Fields.signedPower(field.get("maxFlow"));
    Fields.requireOrdered(field.get("minFlow"), field.get("maxFlow"));
    return new Link(
        Fields.uniqueName(field.get("name"), branchNames),
        buses.index(field.get("from")),
        otherEnd(field),
        least,
        most);
  }

  private int otherEnd(JsonField branch) {
    JsonField to = branch.get("to");
    to.require(
        buses.index(to) != buses.index(branch.get("from")),
        "a bus other than the one that it comes from");
    return buses.index(to);
  }

  private static List<Integer> outages(JsonField field, Network network) {
    if (field.node().isTextual()) {
      Fields.choice(field, "all");
      return network.exists() ? new Topology(network).meshedLines() : List.of();
    }
    Names lines = new Names("line", network.lines().stream().map(Line::name).toList());
    return Fields.optionalItems(field, Limits.LINES).stream().map(lines::index).distinct().toList();
  }
}
