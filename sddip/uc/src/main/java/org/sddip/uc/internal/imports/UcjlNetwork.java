package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Profile;

/** Reads the buses, lines and contingencies of a UnitCommitment.jl document. */
final class UcjlNetwork {
  private static final Profile DEFAULT_PENALTY = Profile.of(5000);

  private UcjlNetwork() {}

  static Network read(UcjlObject root, Profiles profiles) {
    List<Bus> buses = new ArrayList<>();
    root.members("Buses", Limits.BUSES)
        .forEach(
            (name, bus) -> {
              Profile load =
                  profiles.read(bus.expect("Load (MW)").get("Load (MW)"), Fields::signedPower);
              buses.add(new Bus(name, "", load.equals(Profile.ZERO) ? null : load));
            });
    root.get("Buses").require(!buses.isEmpty(), "at least one bus");
    if (buses.stream().allMatch(bus -> bus.load() == null)) {
      buses.set(0, buses.get(0).withLoad(Profile.ZERO));
    }
    Names busNames = new Names("bus", buses.stream().map(Bus::name).toList());
    List<Line> lines = new ArrayList<>();
    root.members("Transmission lines", Limits.LINES)
        .forEach((name, line) -> lines.add(line(name, line, busNames, profiles)));
    Names lineNames = new Names("line", lines.stream().map(Line::name).toList());
    return new Network(
        buses,
        lines,
        List.of(),
        root.members("Contingencies", Limits.LINES).values().stream()
            .flatMap(each -> outage(each, lineNames))
            .distinct()
            .toList());
  }

  private static Line line(String name, UcjlObject line, Names buses, Profiles profiles) {
    line.expect(
        "Source bus",
        "Target bus",
        "Reactance (ohms)",
        "Susceptance (S)",
        "Normal flow limit (MW)",
        "Emergency flow limit (MW)",
        "Flow limit penalty ($/MW)");
    int from = buses.index(line.get("Source bus"));
    int to = buses.index(line.get("Target bus"));
    line.get("Target bus").require(from != to, "a bus other than the source");
    // Only the ratios of the susceptances matter, and the file's reactances do not count.
    JsonField susceptance = line.get("Susceptance (S)");
    susceptance.require(
        Limits.isReactance(1 / susceptance.number()),
        "a susceptance other than 0, from 1e-9 to 1e9 in size");
    return new Line(
        name,
        from,
        to,
        1 / susceptance.number(),
        0,
        profiles.read(line.get("Normal flow limit (MW)"), Profiles::limit, Profile.INFINITE),
        profiles.read(line.get("Emergency flow limit (MW)"), Profiles::limit, Profile.INFINITE),
        profiles.read(line.get("Flow limit penalty ($/MW)"), Fields::price, DEFAULT_PENALTY));
  }

  private static Stream<Integer> outage(UcjlObject contingency, Names lines) {
    contingency.expect("Affected lines", "Affected units", "Affected generators");
    contingency.refuse("Affected units", "the outage of a generator");
    contingency.refuse("Affected generators", "the outage of a generator");
    List<JsonField> affected = contingency.items("Affected lines");
    if (affected.size() > 1) {
      throw UcjlObject.unmodelled(
          contingency.get("Affected lines"), "the outage of several lines at once");
    }
    return affected.stream().map(lines::index);
  }
}
