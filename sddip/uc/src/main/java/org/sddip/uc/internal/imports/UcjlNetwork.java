package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Interface;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Profile;

/** Reads the buses, branches, interfaces and contingencies of a UnitCommitment.jl document. */
final class UcjlNetwork {
  private static final String PENALTY = "Flow limit penalty ($/MW)";
  private static final double DEFAULT_PENALTY = 5000;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** UnitCommitment.jl's own number for no limit. */
  private static final double UNLIMITED = 1e8;

  private final UcjlParameters parameters;
  private final List<Bus> buses = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final List<Interface> interfaces = new ArrayList<>();

  private UcjlNetwork(UcjlParameters parameters) {
    this.parameters = parameters;
  }

  static Network read(UcjlObject root, UcjlParameters parameters) {
    return new UcjlNetwork(parameters).network(root);
  }

  static Profile load(UcjlObject bus, UcjlParameters parameters) {
    return parameters.series(bus.get("Load (MW)"), Fields::signedPower);
  }

  private Network network(UcjlObject root) {
    root.members("Buses", Limits.BUSES).forEach(this::addBus);
    root.get("Buses").require(!buses.isEmpty(), "at least one bus");
    Names busNames = new Names("bus", buses.stream().map(Bus::name).toList());
    root.either("Branches", "Transmission lines");
    root.members(root.has("Branches") ? "Branches" : "Transmission lines", Limits.LINES)
        .forEach((name, line) -> addLine(name, line, busNames));
    Names lineNames = new Names("line", lines.stream().map(Line::name).toList());
    root.members("Interfaces", Limits.LINES)
        .forEach((name, each) -> addInterface(name, each, lineNames));
    if (lines.isEmpty() && buses.size() > 1) {
      root.note("it has no branches, so its buses share one balance, as in UnitCommitment.jl.");
      for (int b = 1; b < buses.size(); b++) {
        lines.add(
            new Line(
                "tie to " + buses.get(b).name(),
                0,
                b,
                0,
                0,
                Profile.INFINITE,
                Profile.INFINITE,
                Profile.INFINITE));
      }
    }
    // Without an emergency limit, no contingency can matter.
    boolean secure =
        root.inScenarios()
            .flatMap(
                each ->
                    Stream.of("Branches", "Transmission lines")
                        .flatMap(key -> each.field().node().path(key).valueStream()))
            .anyMatch(
                line ->
                    line.hasNonNull("Emergency flow limit (MW)")
                        || line.hasNonNull("Emergency flow limit (MVA)"));
    List<Integer> outages =
        secure
            ? root.members("Contingencies", Limits.LINES).values().stream()
                .flatMap(each -> outage(each, lineNames))
                .distinct()
                .toList()
            : List.of();
    root.passOver("Contingencies");
    return new Network(buses, lines, List.of(), outages, interfaces);
  }

  private void addBus(String name, UcjlObject bus) {
    bus.passOver("Bus type");
    Profile load = load(bus, parameters);
    boolean empty = bus.inScenarios().allMatch(each -> load(each, parameters).equals(Profile.ZERO));
    buses.add(new Bus(name, "", empty ? null : load));
  }

  private void addLine(String name, UcjlObject branch, Names busNames) {
    branch
        .passOver(
            "Reactance (ohms)",
            "Resistance (ohms)",
            "Shunt conductance (p.u.)",
            "Shunt susceptance (p.u.)",
            "Transformer",
            "Tap ratio (p.u.)",
            "Phase shift (rad)",
            "Max number of parallel circuits",
            "Maximum parallel circuits")
        .requireBuilt();
    int from = busNames.index(branch.get("Source bus"));
    int to = busNames.index(branch.get("Target bus"));
    branch.get("Target bus").require(from != to, "a bus other than the source");
    Profile normal = limit(branch, "Normal", Fields::ramp);
    int periods = parameters.periods();
    // A rating of 0 often stands for none, so a line that is really closed has a range of 0
    // instead.
    Line line =
        new Line(
                name,
                from,
                to,
                reactance(branch),
                0,
                Profile.of(periods, t -> normal.at(t) == 0 ? NONE : normal.at(t)),
                limit(branch, "Emergency", Profiles::limit),
                parameters.penalty(branch.get(PENALTY), DEFAULT_PENALTY))
            .withFlowRange(
                Profile.of(periods, t -> normal.at(t) == 0 ? 0 : -NONE),
                Profile.of(periods, t -> normal.at(t) == 0 ? 0 : NONE));
    // The limits on the angle are hard even where the rating is not.
    AngleLimits angles =
        AngleLimits.of(
            line,
            degrees(branch, "Minimum", -NONE),
            degrees(branch, "Maximum", NONE),
            branch.field()::error);
    if (angles.limitAnything()) {
      interfaces.add(
          new Interface(
              "angle across " + name,
              SparseVector.builder().add(lines.size(), 1).build(),
              Profile.of(angles.minFlow()),
              Profile.of(angles.maxFlow()),
              Profile.INFINITE));
    }
    lines.add(line);
  }

  /** A susceptance counts where it is given, and else that of the series impedance. */
  private double reactance(UcjlObject branch) {
    JsonField susceptance = branch.either("Susceptance (S)", "Susceptance (p.u.)");
    JsonField series = branch.get("Reactance (p.u.)");
    double resistance = branch.get("Resistance (p.u.)").number(0);
    boolean byImpedance =
        parameters.since05()
            ? series.isPresent() || !susceptance.isPresent()
            : series.isPresent() && !susceptance.isPresent();
    double own =
        byImpedance
            ? series.number() + (resistance == 0 ? 0 : resistance * resistance / series.number())
            : 1 / susceptance.number();
    double reactance = own * (Line.BASE_MVA / parameters.baseMva());
    (byImpedance ? series : susceptance)
        .require(
            Limits.isReactance(reactance),
            "a value that gives a susceptance other than 0, from 1e-9 to 1e9 in size");
    return reactance;
  }

  private Profile limit(UcjlObject branch, String state, ToDoubleFunction<JsonField> value) {
    return parameters.series(
        branch.either(state + " flow limit (MW)", state + " flow limit (MVA)"),
        each -> each.number() >= UNLIMITED ? NONE : value.applyAsDouble(each),
        NONE);
  }

  private static double degrees(UcjlObject branch, String side, double ifAbsent) {
    String brief = side.substring(0, 3).toLowerCase(Locale.ROOT);
    return Math.toDegrees(
        branch
            .either(side + " angle difference (rad)", "Angle difference " + brief + " (rad)")
            .number(ifAbsent));
  }

  private void addInterface(String name, UcjlObject corridor, Names lineNames) {
    JsonField given = corridor.get("Branches");
    SparseVector.Builder weights = SparseVector.builder();
    for (String line : given.isPresent() ? given.names() : List.<String>of()) {
      weights.add(
          lineNames.index(line, given.get(line)::error), Fields.signedPower(given.get(line)));
    }
    corridor.items("Outbound lines").forEach(line -> weights.add(lineNames.index(line), 1));
    corridor.items("Inbound lines").forEach(line -> weights.add(lineNames.index(line), -1));
    JsonField lower = corridor.get("Net flow lower limit (MW)");
    JsonField upper = corridor.get("Net flow upper limit (MW)");
    ToDoubleFunction<JsonField> limit =
        each -> Math.abs(each.number()) >= UNLIMITED ? each.number() * NONE : each.number();
    Profile least = parameters.series(lower, limit, -NONE);
    Profile most = parameters.series(upper, limit, NONE);
    parameters.profiles().requireOrdered(lower, least, upper, most);
    interfaces.add(
        new Interface(
            name,
            weights.build(),
            least,
            most,
            parameters.penalty(corridor.get(PENALTY), DEFAULT_PENALTY)));
  }

  private static Stream<Integer> outage(UcjlObject contingency, Names lines) {
    JsonField units = contingency.either("Affected units", "Affected generators");
    JsonField affected = contingency.either("Affected lines", "Affected branches");
    if (!UcjlObject.items(units).isEmpty()) {
      throw units.error(
          "states the outage of a generator, which UnitCommitment.jl does not model either. Remove it to solve the rest.");
    } else if (UcjlObject.items(affected).size() > 1) {
      throw affected.error(
          "states the outage of several lines at once, which UnitCommitment.jl does not model either. Give each its own contingency.");
    }
    return UcjlObject.items(affected).stream().map(lines::index);
  }
}
