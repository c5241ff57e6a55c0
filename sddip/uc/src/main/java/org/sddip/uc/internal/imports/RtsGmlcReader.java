package org.sddip.uc.internal.imports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.uc.InputFile;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Penalties;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Reserve;
import org.sddip.uc.internal.instance.Storage;

/** Reads some periods of the RTS-GMLC tables, with their day-ahead series, as one certain stage. */
public final class RtsGmlcReader {
  /** The tables price no miss. With these prices of a MWh, every commitment has a dispatch. */
  private static final double IMBALANCE_COST = 10_000;

  private static final double SHORTFALL_COST = 1_000;
  private static final double MWH_IN_A_GWH = 1000;
  private static final Pattern TABLE_NAME = Pattern.compile("(?s).*(gen|bus|branch)\\.csv");
  private static final String UNIT = "GEN UID";
  private static final String UNIT_COLUMNS =
      "Bus ID|Unit Type|Category|P(Max|Min) MW|Min (Down|Up) Time Hr|Ramp Rate MW/Min|Start Time (Cold|Warm|Hot) Hr"
          + "|Start Heat (Cold|Warm|Hot) MBTU|Non Fuel (Start|Shutdown) Cost \\$|Fuel Price \\$/MMBTU|Output pct \\d+|HR avg 0|HR incr \\d+|VOM"
          + "|Pump Load MW|Storage Roundtrip Efficiency"
          + "|Gen ID|Unit Group|Fuel|(MW|MVAR) Inj|V Setpoint p.u.|Q(Max|Min) MVAR|FOR|MTT[FR] Hr|Scheduled Maint Weeks"
          + "|Fuel Sulfur Content %|Emissions .*|Damping Ratio|Inertia MJ/MW|Base MVA|(Transformer|Unit) X p.u.";
  private static final String RESERVOIR_COLUMNS =
      "Storage|(Max|Initial) Volume GWh|Start Energy|Inflow Limit GWh|Rating MVA|position";

  private final RtsTables tables;
  private final RtsSeries series;
  private final Consumer<String> notes;
  private final List<Generator> generators = new ArrayList<>();
  private final List<Renewable> renewables = new ArrayList<>();
  private final List<Storage> storage = new ArrayList<>();
  private final List<RtsReserves.Unit> units = new ArrayList<>();

  private RtsGmlcReader(RtsTables tables, RtsSeries series, Consumer<String> notes) {
    this.notes = notes;
    this.tables = tables;
    this.series = series;
  }

  /** Returns the folder of the tables, if a path is that folder or one above it. */
  public static Optional<Path> tablesIn(Path folder) {
    return Stream.of("", "SourceData", "RTS_Data/SourceData")
        .map(folder::resolve)
        .filter(each -> Files.isRegularFile(each.resolve("gen.csv")))
        .findFirst();
  }

  /** Returns the folder of the tables, if an input is such a folder or one of its main tables. */
  static Optional<Path> tablesOf(InputFile file) {
    if (TABLE_NAME.matcher(file.name()).matches()) {
      return tablesIn(Path.of(file.name()).resolveSibling(""));
    }
    return file.text().isEmpty() ? tablesIn(Path.of(file.name())) : Optional.empty();
  }

  /** Takes the number of periods, or null for a day's. */
  static Instance read(
      Path folder,
      @Nullable LocalDate day,
      @Nullable Integer periods,
      UnknownKeys unknown,
      Consumer<String> notes) {
    if (day == null) {
      throw new InputException(
          folder
              + ": the RTS-GMLC tables cover many days. Choose one with --day, as in --day 2020-07-06.");
    }
    if (periods != null && (periods < 1 || periods > Limits.PERIODS)) {
      throw new InputException(
          "The number of periods is " + periods + ". Use 1 to " + Limits.PERIODS + ".");
    }
    RtsTables tables = RtsTables.open(folder, unknown);
    return new RtsGmlcReader(tables, new RtsSeries(tables, day, periods), notes)
        .instance("RTS-GMLC " + day);
  }

  private Instance instance(String name) {
    RtsNetwork grid = RtsNetwork.read(tables, series);
    Network network = grid.network();
    Names buses = new Names("bus", network.busNames());
    Set<String> taken = new HashSet<>();
    for (CsvTable.Entry row : tables.rows("gen.csv", UNIT, UNIT_COLUMNS)) {
      addUnit(row.uniqueName(UNIT, taken), network.buses().get(row.index("Bus ID", buses)), row);
    }
    renewables.addAll(grid.shunts());
    double hours = tables.periodHours();
    List<Reserve> reserves =
        new RtsReserves(tables, series, network, units)
            .products(Profile.of(SHORTFALL_COST * hours));
    series.requireAllUsed();
    return Instance.of(
            name,
            new double[series.periods()],
            RtsThermal.withInitialStates(generators, taken, tables))
        .withPeriodMinutes(tables.minutes())
        .withNetwork(network)
        .withRenewables(renewables)
        .withStorage(storage)
        .withReserves(reserves)
        .withPenalties(new Penalties(IMBALANCE_COST * hours, IMBALANCE_COST * hours));
  }

  /** As in Egret, a type that is not known as anything else is thermal. */
  private void addUnit(String name, Bus bus, CsvTable.Entry row) {
    String type = row.text("Unit Type").toUpperCase(Locale.ROOT);
    RtsReserves.Role role;
    if (List.of("WIND", "PV", "RTPV", "HYDRO", "ROR").contains(type)) {
      role = RtsReserves.Role.RENEWABLE;
      renewables.add(renewable(name, bus.name(), row));
    } else if (type.equals("CSP")) {
      leaveOut(name);
      return;
    } else if (type.equals("STORAGE") || row.list("Fuel").contains("storage")) {
      role = RtsReserves.Role.STORAGE;
      storage.add(battery(name, bus.name(), row));
    } else if (row.amount("PMax MW") > 0 || series.find("Generator", name, "PMax MW").isPresent()) {
      role = RtsReserves.Role.THERMAL;
      generators.add(RtsThermal.read(name, row, tables, series).at(bus.name()));
    } else {
      return;
    }
    units.add(new RtsReserves.Unit(name, bus.area(), role, row));
  }

  private Renewable renewable(String name, String bus, CsvTable.Entry row) {
    Profile most =
        series
            .find("Generator", name, "PMax MW")
            .orElseGet(() -> Profile.of(row.amount("PMax MW")));
    Profile least =
        series
            .find("Generator", name, "PMin MW")
            .orElseGet(() -> Profile.of(row.amount("PMin MW", 0)));
    int periods = series.periods();
    return new Renewable(
        name,
        Profile.of(periods, t -> Math.min(least.at(t), most.at(t))).first(periods),
        most.first(periods),
        Math.max(row.amount("PMax MW", 0), most.most()),
        bus,
        variableCost(row));
  }

  /**
   * Solar thermal is no part of the system that Egret and Prescient read from these tables. No unit
   * of ours has both a commitment and a store.
   */
  private void leaveOut(String unit) {
    series.passOver(unit);
    tables.optionalRows("storage.csv", UNIT, RESERVOIR_COLUMNS).stream()
        .filter(row -> row.text(UNIT).equals(unit) && row.has("Storage"))
        .forEach(row -> series.passOver(row.text("Storage")));
    notes.accept(
        tables.folder() + ": " + unit + " is solar thermal, which is left out, as in Egret.");
  }

  /** Each direction has half of the loss. */
  private Storage battery(String name, String bus, CsvTable.Entry row) {
    Storage.Levels levels = levels(reservoir(name));
    double percent = row.amount("Storage Roundtrip Efficiency");
    row.require(
        "Storage Roundtrip Efficiency", percent > 1 && percent <= 100, "a percentage above 1");
    Profile efficiency = Profile.of(Math.sqrt(percent / 100));
    return new Storage(
        name,
        bus,
        levels,
        new Storage.Direction(
            Profile.ZERO, Profile.of(row.amount("Pump Load MW")), efficiency, Profile.ZERO),
        discharge(row, efficiency),
        Profile.ZERO,
        Profile.ZERO);
  }

  private Storage.Direction discharge(CsvTable.Entry row, Profile efficiency) {
    row.require("PMin MW", row.number("PMin MW", 0) <= row.amount("PMax MW"), "at most PMax MW");
    return new Storage.Direction(
        Profile.of(Math.max(0, row.number("PMin MW", 0))),
        Profile.of(row.amount("PMax MW")),
        efficiency,
        variableCost(row));
  }

  private Profile variableCost(CsvTable.Entry row) {
    return Profile.of(row.number("VOM", 0) * tables.periodHours());
  }

  /** The horizon ends with at least the initial level. */
  private static Storage.Levels levels(CsvTable.Entry reservoir) {
    double most = RtsTables.rounded(MWH_IN_A_GWH * reservoir.amount("Max Volume GWh"));
    double initial = RtsTables.rounded(MWH_IN_A_GWH * reservoir.amount("Initial Volume GWh", 0));
    reservoir.require("Initial Volume GWh", initial <= most, "at most Max Volume GWh");
    return new Storage.Levels(
        Profile.ZERO, Profile.of(most), initial, initial, Double.POSITIVE_INFINITY);
  }

  private CsvTable.Entry reservoir(String unit) {
    return tables.optionalRows("storage.csv", UNIT, RESERVOIR_COLUMNS).stream()
        .filter(row -> row.text(UNIT).equals(unit) && !row.list("position").contains("tail"))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    tables.folder().resolve("storage.csv")
                        + ": has no head row for "
                        + unit
                        + ". Add one, or remove the unit from gen.csv."));
  }
}
