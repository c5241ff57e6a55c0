package org.sddip.uc.internal.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sddip.InputException;
import org.sddip.uc.internal.format.Names;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Line;
import org.sddip.uc.internal.instance.Link;
import org.sddip.uc.internal.instance.Network;
import org.sddip.uc.internal.instance.Profile;

/** Reads the buses, branches and DC links of the RTS-GMLC tables. */
final class RtsNetwork {
  private RtsNetwork() {}

  static Network read(Path tables, RtsSeries series) {
    List<Bus> buses = buses(CsvTable.read(tables.resolve("bus.csv"), "Bus ID"), series);
    Names names = new Names("bus", buses.stream().map(Bus::name).toList());
    Set<String> taken = new HashSet<>();
    List<Line> lines =
        CsvTable.read(tables.resolve("branch.csv"), "UID").rows().stream()
            .map(row -> line(row, names, taken))
            .toList();
    List<Link> links =
        RtsGmlcReader.optionalRows(tables.resolve("dc_branch.csv"), "UID").stream()
            .map(
                row ->
                    new Link(
                        row.uniqueName("UID", taken),
                        row.index("From Bus", names),
                        otherEnd(row, names),
                        -row.amount("MW Load"),
                        row.amount("MW Load")))
            .toList();
    return new Network(buses, lines, links, List.of());
  }

  /** A bus takes its share of its area's load. */
  private static List<Bus> buses(CsvTable table, RtsSeries series) {
    Map<String, Double> totals =
        table.rows().stream()
            .collect(
                Collectors.toMap(
                    row -> row.text("Area"), row -> row.amount("MW Load"), Double::sum));
    if (totals.values().stream().noneMatch(total -> total > 0)) {
      throw new InputException(table.file() + ": no bus has an MW Load. Give one a load above 0.");
    }
    Set<String> taken = new HashSet<>();
    List<Bus> buses = new ArrayList<>();
    for (CsvTable.Entry row : table.rows()) {
      String area = row.text("Area");
      double share = row.amount("MW Load") / totals.getOrDefault(area, 1.0);
      buses.add(
          new Bus(
              row.uniqueName("Bus ID", taken),
              area,
              share > 0
                  ? Profile.of(
                      Arrays.stream(series.get(area, "MW Load"))
                          .map(load -> RtsGmlcReader.rounded(share * load))
                          .toArray())
                  : null));
    }
    return buses;
  }

  private static Line line(CsvTable.Entry row, Names buses, Set<String> taken) {
    double ratio = row.amount("Tr Ratio");
    double reactance = row.number("X") * (ratio == 0 ? 1 : ratio);
    row.require("X", Limits.isReactance(reactance), Limits.REACTANCE);
    return new Line(
        row.uniqueName("UID", taken),
        row.index("From Bus", buses),
        otherEnd(row, buses),
        reactance,
        0,
        rating(row, "Cont Rating"),
        rating(row, "STE Rating"),
        Profile.INFINITE);
  }

  private static Profile rating(CsvTable.Entry row, String column) {
    row.require(column, row.number(column) > 0, "a rating above 0");
    return Profile.of(row.number(column));
  }

  private static int otherEnd(CsvTable.Entry row, Names buses) {
    row.require(
        "To Bus",
        row.index("To Bus", buses) != row.index("From Bus", buses),
        "a bus other than the From Bus");
    return row.index("To Bus", buses);
  }
}
