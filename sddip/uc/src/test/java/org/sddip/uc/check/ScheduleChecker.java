package org.sddip.uc.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Checks a schedule against an instance and values it, from the two texts alone. It shares no code
 * with the product.
 */
public final class ScheduleChecker {
  private final PlainInstance instance;
  private final List<PlainUnit> units;
  private final Map<List<String>, CSVRecord> unread = new HashMap<>();

  private ScheduleChecker(String json, String csv) throws IOException {
    instance = PlainInstance.parse(json);
    units = instance.units();
    for (CSVRecord row : CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
      List<String> key =
          List.of(row.get("path"), row.get("period"), row.get("generator").replaceFirst("^'", ""));
      assertThat(unread.put(key, row)).as("an earlier row for %s", key).isNull();
    }
  }

  /** Returns the schedule's nested risk, and fails if it is incomplete or infeasible. */
  public static double value(String json, String csv) throws IOException {
    ScheduleChecker checker = new ScheduleChecker(json, csv);
    double value =
        checker.future(0, 0, 0, "", checker.units.stream().map(UnitPast::initial).toList());
    assertThat(checker.unread).as("rows outside the tree").isEmpty();
    return value;
  }

  private double future(int stage, int first, int previous, String prefix, List<UnitPast> before) {
    if (stage == instance.stages()) {
      return 0;
    }
    List<PlainInstance.Branch> branches = instance.branches(stage, previous);
    double[] costs = new double[branches.size()];
    for (int b = 0; b < costs.length; b++) {
      PlainInstance.Branch branch = branches.get(b);
      String path = prefix + branch.outcome();
      List<UnitPast> state = new ArrayList<>(before);
      for (int k = 0; k < instance.periods(stage); k++) {
        costs[b] += advance(state, path, first + k);
        costs[b] += instance.penalties(state, branch, first + k, k);
        assertThat(costs[b])
            .as("balance and reserve at %s in period %d", path, first + k + 1)
            .isFinite();
      }
      costs[b] +=
          future(stage + 1, first + instance.periods(stage), branch.outcome(), path + ".", state);
    }
    return instance.risk(
        branches.stream().mapToDouble(PlainInstance.Branch::probability).toArray(), costs);
  }

  private double advance(List<UnitPast> state, String path, int period) {
    double cost = 0;
    for (int g = 0; g < units.size(); g++) {
      List<String> key = List.of(path, "" + (period + 1), units.get(g).name());
      CSVRecord row = unread.remove(key);
      assertThat((Object) row).as("the row for %s", key).isNotNull();
      assertThat(row.get("on")).isIn("0", "1");
      assertThat(row.get("output")).matches("\\d+\\.\\d{6,}");
      UnitPast next =
          state
              .get(g)
              .then(
                  row.get("on").equals("1"),
                  Double.parseDouble(row.get("output")),
                  row.isMapped("reserve") ? Double.parseDouble(row.get("reserve")) : 0);
      cost += state.get(g).costOf(next, units.get(g), instance.published());
      assertThat(cost).as("%s going from %s to %s", key, state.get(g), next).isFinite();
      state.set(g, next);
    }
    return cost;
  }
}
