package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.format.Profiles;
import org.sddip.uc.internal.format.StorageFields;
import org.sddip.uc.internal.instance.Cost;
import org.sddip.uc.internal.instance.FlexibleLoad;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Link;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Storage;

/** Reads a UnitCommitment.jl document of version 0.5 or earlier. */
final class UcjlReader {
  private static final Pattern PARAMETERS = Pattern.compile("\"Parameters\"\\s*:\\s*\\{");
  private static final Pattern SECTION = Pattern.compile("\"(Buses|Generators)\"\\s*:\\s*\\{");

  private static final double DEFAULT_SHEDDING_COST = 1000;

  private final UcjlObject root;
  private final UcjlParameters parameters;
  private final Network network;
  private final Names buses;
  private final UcjlReserves reserves;
  private final Set<String> taken = new HashSet<>();
  private final List<Generator> generators = new ArrayList<>();
  private final List<Renewable> renewables = new ArrayList<>();
  private final List<Storage> storage = new ArrayList<>();
  private final List<FlexibleLoad> loads = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  private UcjlReader(UcjlObject root) {
    this.root = root;
    parameters = UcjlParameters.read(root);
    network = UcjlNetwork.read(root, parameters);
    buses = new Names("bus", network.busNames());
    reserves = new UcjlReserves(root, parameters);
  }

  static boolean recognises(String text) {
    return PARAMETERS.matcher(text).find() && SECTION.matcher(text).find();
  }

  static Instance read(UcjlObject root) {
    Instance instance = new UcjlReader(root).instance();
    root.requireAllRead();
    return instance;
  }

  private Instance instance() {
    Profile shedding =
        parameters.penalty(
            root.object("Parameters").get("Power balance penalty ($/MW)"), DEFAULT_SHEDDING_COST);
    readSection("Generators", this::addUnit);
    readSection("Storage units", this::addStorage);
    readSection(
        "Price-sensitive loads",
        (name, load) -> addLoad(name, load, "Demand (MW)", "Revenue ($/MW)"));
    readSection("Shunt devices", this::addShunt);
    network.lines().forEach(line -> taken.add(line.name()));
    readSection("Virtual transactions", this::addVirtual);
    root.members("Buses", Limits.BUSES).forEach((name, bus) -> addCurtailment(name, bus, shedding));
    return Instance.of(
            InstanceFiles.defaultName(root.field()), new double[parameters.periods()], generators)
        .withPeriodMinutes(parameters.minutes())
        .withRenewables(renewables)
        .withStorage(storage)
        .withFlexibleLoads(loads)
        .withReserves(reserves.products())
        .withPenalties(new Penalties(shedding, Profile.INFINITE))
        .withNetwork(
            new Network(
                network.buses(), network.lines(), links, network.outages(), network.interfaces()));
  }

  private void readSection(String key, BiConsumer<String, UcjlObject> reader) {
    root.members(key, Limits.GENERATORS)
        .forEach((name, entry) -> reader.accept(unused(name), entry));
  }

  /** Names need be distinct only within a section, so one that is taken gains a mark. */
  private String unused(String name) {
    return taken.add(name) ? name : unused(name + "'");
  }

  private String bus(UcjlObject entry) {
    return buses.known(entry.get("Bus"));
  }

  private void addUnit(String name, UcjlObject unit) {
    unit.requireBuilt();
    String type = unit.has("Type") ? unit.get("Type").text() : "thermal";
    if (type.equalsIgnoreCase("profiled")) {
      JsonField min = unit.get("Minimum power (MW)");
      JsonField max = unit.get("Maximum power (MW)");
      Profile least = parameters.series(min, Fields::signedPower, 0);
      Profile most = parameters.series(max, Fields::signedPower);
      parameters.profiles().requireOrdered(min, least, max, most);
      addSource(
          name, bus(unit), least, most, parameters.series(unit.get("Cost ($/MW)"), Fields::money));
      return;
    }
    unit.get("Type").require(type.equalsIgnoreCase("thermal"), "Thermal or Profiled");
    UcjlThermal thermal = new UcjlThermal(unit, parameters);
    Generator generator = thermal.generator(name, bus(unit), reserves.takesHeadroomOf(unit));
    reserves.enrol(name, unit);
    if (thermal.isRenewable(generator) && !reserves.isAnyHeldBy(unit)) {
      addSource(name, generator.bus(), generator.minOutput(), generator.maxOutput(), Profile.ZERO);
    } else {
      generators.add(generator);
    }
  }

  private void addSource(String name, String bus, Profile least, Profile most, Profile cost) {
    int periods = parameters.periods();
    renewables.add(
        new Renewable(
            name, least.first(periods), most.first(periods), Double.POSITIVE_INFINITY, bus, cost));
  }

  private void addLoad(String name, UcjlObject load, String amount, String value) {
    loads.add(
        new FlexibleLoad(
            name,
            bus(load),
            parameters.series(load.get(amount), Fields::power),
            parameters.series(load.get(value), Fields::money)));
  }

  /** A negative load is curtailed towards 0 at the price of shedding. */
  private void addCurtailment(String name, UcjlObject bus, Profile price) {
    if (bus.inScenarios().anyMatch(each -> UcjlNetwork.load(each, parameters).least() < 0)) {
      Profile load = UcjlNetwork.load(bus, parameters);
      IntPredicate allowed = t -> price.at(t) != Penalties.FORBIDDEN;
      loads.add(
          new FlexibleLoad(
              unused("curtailment at " + name),
              name,
              Profile.of(parameters.periods(), t -> allowed.test(t) ? Math.max(0, -load.at(t)) : 0),
              Profile.of(parameters.periods(), t -> allowed.test(t) ? -price.at(t) : 0)));
    }
  }

  private void addShunt(String name, UcjlObject shunt) {
    String key = "Conductance (p.u.)";
    double power = shunt.passOver("Susceptance (p.u.)").get(key).number(0) * parameters.baseMva();
    shunt
        .get(key)
        .require(Math.abs(power) <= Limits.POWER, "a conductance that takes at most 1e9 MW");
    Profile status = parameters.series(shunt.get("Status"), Profiles::flag, 1);
    String bus = bus(shunt);
    if (shunt.inScenarios().anyMatch(each -> each.get(key).number(0) != 0)) {
      renewables.add(
          Shunts.of(
              name,
              bus,
              Profile.of(parameters.periods(), t -> power * status.at(t)),
              parameters.periods()));
    }
  }

  private void addVirtual(String name, UcjlObject bid) {
    String quantity = "Maximum quantity (MW)";
    Profile most = parameters.series(bid.get(quantity), Fields::power);
    switch (bid.get("Type").text().toUpperCase(Locale.ROOT)) {
      case "INC" ->
          addSource(
              name,
              bus(bid),
              Profile.ZERO,
              most,
              parameters.series(bid.get("Offer price ($/MW)"), Fields::money));
      case "DEC" -> addLoad(name, bid, quantity, "Bid price ($/MW)");
      case "UTC" -> {
        // It takes power out at its sink and puts it in at its source, as a link the other way
        // does.
        int sink = buses.index(bid.get("Sink bus"));
        int source = buses.index(bid.get("Source bus"));
        bid.get("Sink bus").require(sink != source, "a bus other than the source");
        Profile cost =
            parameters.series(bid.get("Bid price ($/MW)"), price -> -Fields.money(price));
        links.add(
            new Link(
                name,
                sink,
                source,
                Profile.ZERO,
                most,
                new Cost.Quadratic(Profile.ZERO, cost, Profile.ZERO, Cost.DEFAULT_PIECES),
                Link.Loss.NONE));
      }
      default -> bid.get("Type").require(false, "INC, DEC or UTC");
    }
  }

  private void addStorage(String name, UcjlObject unit) {
    unit.requireBuilt();
    Function<String, JsonField> field = key -> parameters.withinHorizon(unit.get(key));
    Function<String, StorageFields.Direction> direction =
        word -> {
          String lowerCase = word.toLowerCase(Locale.ROOT);
          return new StorageFields.Direction(
              field.apply("Minimum " + lowerCase + " rate (MW)"),
              field.apply("Maximum " + lowerCase + " rate (MW)"),
              field.apply(word + " efficiency"),
              field.apply(word + " cost ($/MW)"));
        };
    StorageFields fields =
        new StorageFields(
            field.apply("Minimum level (MWh)"),
            field.apply("Maximum level (MWh)"),
            field.apply("Initial level (MWh)"),
            field.apply("Last period minimum level (MWh)"),
            field.apply("Last period maximum level (MWh)"),
            direction.apply("Charge"),
            direction.apply("Discharge"),
            field.apply("Loss factor"));
    Profile exclusive =
        parameters.series(
            unit.get("Allow simultaneous charging and discharging"),
            allowed -> 1 - Profiles.flag(allowed),
            0);
    Storage read = fields.read(name, bus(unit), exclusive, parameters.profiles());
    JsonField apparent = unit.get("Apparent power limit (MVA)");
    apparent.require(
        apparent.number(Double.POSITIVE_INFINITY)
            >= Math.max(read.charge().max().most(), read.discharge().max().most()),
        "at least the maximum rates, or lower those to it, as only active power is modelled");
    storage.add(read);
  }
}
