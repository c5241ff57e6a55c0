package org.sddip.uc.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * One period of a plain model on a network: a balance at every bus, and angles for every outage.
 */
final class AngleRows {
  private static final double INFINITY = PlainGrid.INFINITY;

  private final Program program;
  private final PlainInstance instance;
  private final PlainGrid grid;
  private final int t;
  private final SparseVector.Builder cost;
  private final List<SparseVector.Builder> supply;

  AngleRows(Program program, PlainInstance instance, int period, SparseVector.Builder cost) {
    this.program = program;
    this.instance = instance;
    this.grid = new PlainGrid(instance.json());
    this.t = period;
    this.cost = cost;
    this.supply = Stream.generate(SparseVector::builder).limit(grid.buses()).toList();
  }

  /** Returns a fixed column for each storage's level before the first period. */
  static List<Integer> initialLevels(Program program, PlainInstance instance) {
    return instance
        .json()
        .path("storage")
        .valueStream()
        .map(store -> store.path("initialLevel").asDouble())
        .map(level -> program.addColumn(level, level))
        .toList();
  }

  /**
   * Adds the period, given the generators' outputs and the levels before, and returns those after.
   */
  List<Integer> add(List<Integer> outputs, List<Integer> levels, JsonNode outcome, int inStage) {
    for (int g = 0; g < outputs.size(); g++) {
      at(grid.list("generators").get(g), "bus").add(outputs.get(g), 1);
    }
    for (JsonNode unit : grid.list("renewables")) {
      double most = PlainGrid.available(unit, outcome, t, inStage);
      at(unit, "bus")
          .add(
              priced(Math.min(most, value(unit, "minOutput", 0)), most, value(unit, "cost", 0)), 1);
    }
    for (JsonNode load : grid.list("flexibleLoads")) {
      at(load, "bus").add(priced(0, value(load, "maxLoad", 0), -value(load, "value", 0)), -1);
    }
    for (JsonNode link : grid.list("links")) {
      int flow = program.addColumn(value(link, "minFlow", 0), value(link, "maxFlow", 0));
      at(link, "from").add(flow, -1);
      at(link, "to").add(flow, 1);
    }
    List<Integer> after =
        IntStream.range(0, levels.size())
            .mapToObj(s -> addStorage(grid.list("storage").get(s), levels.get(s)))
            .toList();
    double[] loads =
        IntStream.range(0, grid.buses())
            .mapToDouble(b -> grid.load(b, outcome, t, inStage))
            .toArray();
    for (int b = 0; b < loads.length; b++) {
      supply
          .get(b)
          .add(priced(0, Math.max(0, loads[b]), instance.price("sheddingCost")), 1)
          .add(priced(0, grid.canDump(b) ? INFINITY : 0, instance.price("surplusCost")), -1);
    }
    Map<JsonNode, Integer> overloads =
        grid.list("lines").stream()
            .collect(
                Collectors.toMap(
                    line -> line, line -> priced(0, INFINITY, grid.overloadCost(line, t))));
    grid.cases().forEach(lost -> addCase(lost, loads, overloads));
    return after;
  }

  private void addCase(String lost, double[] loads, Map<JsonNode, Integer> overloads) {
    int[] angles =
        IntStream.range(0, loads.length)
            .map(b -> b == 0 ? program.addColumn(0, 0) : program.addColumn(-INFINITY, INFINITY))
            .toArray();
    List<SparseVector.Builder> balances =
        supply.stream().map(each -> SparseVector.builder().add(each.build(), 1)).toList();
    for (JsonNode line : grid.linesIn(lost)) {
      int from = grid.bus(line, "from");
      int to = grid.bus(line, "to");
      int flow = program.addColumn(-INFINITY, INFINITY);
      double susceptance = PlainGrid.susceptance(line);
      equal(
          SparseVector.builder()
              .add(flow, 1)
              .add(angles[from], -susceptance)
              .add(angles[to], susceptance),
          PlainGrid.shifted(line));
      balances.get(from).add(flow, -1);
      balances.get(to).add(flow, 1);
      for (int sign : new int[] {1, -1}) {
        atMost(
            SparseVector.builder().add(flow, sign).add(overloads.get(line), -1),
            PlainGrid.limit(line, lost, t));
      }
    }
    IntStream.range(0, loads.length).forEach(b -> equal(balances.get(b), loads[b]));
  }

  private int addStorage(JsonNode store, int before) {
    int level = program.addColumn(value(store, "minLevel", 0), value(store, "maxLevel", 0));
    if (t == instance.horizon() - 1) {
      program.addRow(
          new Row(
              SparseVector.builder().add(level, 1).build(),
              value(store, "minFinalLevel", 0),
              value(store, "maxFinalLevel", INFINITY)));
    }
    SparseVector.Builder active = SparseVector.builder();
    int charge = addPower(store, "Charge", active);
    int discharge = addPower(store, "Discharge", active);
    atMost(active, 2 - value(store, "exclusive", 0));
    equal(
        SparseVector.builder()
            .add(level, -1)
            .add(before, 1 - value(store, "loss", 0))
            .add(charge, grid.hours() * value(store, "chargeEfficiency", 1))
            .add(discharge, -grid.hours() / value(store, "dischargeEfficiency", 1)),
        0);
    at(store, "bus").add(charge, -1).add(discharge, 1);
    return level;
  }

  private int addPower(JsonNode store, String word, SparseVector.Builder active) {
    int on = program.addColumn(0, 1, 0, true);
    int power = priced(0, INFINITY, value(store, word.toLowerCase(Locale.ROOT) + "Cost", 0));
    atMost(SparseVector.builder().add(power, 1).add(on, -value(store, "max" + word, 0)), 0);
    atMost(SparseVector.builder().add(power, -1).add(on, value(store, "min" + word, 0)), 0);
    active.add(on, 1);
    return power;
  }

  private int priced(double least, double most, double price) {
    int column = program.addColumn(least, price == INFINITY ? 0 : most);
    cost.add(column, price == INFINITY ? 0 : price);
    return column;
  }

  private SparseVector.Builder at(JsonNode owner, String field) {
    return supply.get(grid.bus(owner, field));
  }

  private double value(JsonNode owner, String field, double ifAbsent) {
    return PlainGrid.at(owner, field, t, ifAbsent);
  }

  private void atMost(SparseVector.Builder terms, double upper) {
    program.addRow(Row.atMost(terms.build(), upper));
  }

  private void equal(SparseVector.Builder terms, double value) {
    program.addRow(new Row(terms.build(), value, value));
  }
}
