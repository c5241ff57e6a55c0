package org.sddip.uc.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.spi.RiskMeasure;

/**
 * The optimum of an instance from the format's plain rows over the whole tree, with no tightening
 * and no states. Ramps above the minimum are written as pglib-uc writes them.
 */
public final class PlainModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int REMEMBERED = 12;

  /** A unit's columns in a period, and in those before. */
  private record Period(int on, int output, int reserve, Period before) {
    int on(int ago) {
      return ago == 0 ? on : before.on(ago - 1);
    }
  }

  private final Program program = new Program();
  private final PlainInstance instance;
  private final RiskMeasure risk;

  /** The one status of a unit and a period, where all are decided ahead. */
  private final Map<List<Object>, Integer> ahead = new HashMap<>();

  private PlainModel(String json, RiskMeasure risk) {
    this.instance = PlainInstance.parse(json);
    this.risk = risk;
  }

  /** Returns the optimum, which is infinite where there is no feasible plan. */
  public static double optimum(String json, RiskMeasure risk, Solver solver) {
    PlainModel model = new PlainModel(json, risk);
    model.program.addCosts(
        model.future(
            0,
            0,
            0,
            model.instance.units().stream().map(model::past).toList(),
            AngleRows.initialLevels(model.program, model.instance)),
        1);
    solver.load(model.program);
    Solution solution = solver.solveMip(MipSettings.stage(1e-6), () -> 60);
    assertThat(solution.outcome()).isIn(Solution.Ending.OPTIMAL, Solution.Ending.INFEASIBLE);
    return solution.objective();
  }

  private Period past(PlainUnit unit) {
    UnitPast initial = UnitPast.initial(unit);
    Period period = null;
    for (int ago = REMEMBERED; ago >= 1; ago--) {
      boolean on = initial.hours() > 0 && initial.on() == (ago <= initial.hours());
      period = new Period(fixed(on ? 1 : 0), fixed(initial.output()), fixed(0), period);
    }
    return period;
  }

  private SparseVector future(
      int stage, int first, int previous, List<Period> before, List<Integer> levelsBefore) {
    if (stage == instance.stages()) {
      return SparseVector.ZERO;
    }
    List<PlainInstance.Branch> branches = instance.branches(stage, previous);
    int[] costs = new int[branches.size()];
    for (int b = 0; b < costs.length; b++) {
      SparseVector.Builder cost = SparseVector.builder();
      List<Period> state = new ArrayList<>(before);
      List<Integer> levels = levelsBefore;
      for (int k = 0; k < instance.periods(stage); k++) {
        for (int g = 0; g < state.size(); g++) {
          state.set(g, addUnit(instance.units().get(g), first + k, state.get(g), cost));
        }
        if (instance.json().get("format").asText().equals("sddip-uc/1")) {
          addBalance(state, branches.get(b), first + k, k, cost);
        } else {
          levels =
              new AngleRows(program, instance, first + k, cost)
                  .add(
                      state.stream().map(Period::output).toList(),
                      levels,
                      branches.get(b).data(),
                      k);
        }
        addReserve(state, first + k, cost);
      }
      cost.add(
          future(
              stage + 1, first + instance.periods(stage), branches.get(b).outcome(), state, levels),
          1);
      costs[b] = program.addColumn(-INFINITY, INFINITY);
      program.addRow(Row.atMost(cost.add(costs[b], -1).build(), 0));
    }
    return risk.linearize(
        program, branches.stream().mapToDouble(PlainInstance.Branch::probability).toArray(), costs);
  }

  private Period addUnit(PlainUnit unit, int t, Period before, SparseVector.Builder cost) {
    Period now =
        new Period(
            instance.periods(0) == 0
                ? ahead.computeIfAbsent(List.of(unit.name(), t), key -> status(unit, t))
                : status(unit, t),
            program.addColumn(0, INFINITY),
            program.addColumn(0, unit.json().path("holdsReserve").asBoolean(true) ? INFINITY : 0),
            before);
    atMost(0, unit.min(), now.on, -1, now.output);
    atMost(0, 1, now.output, 1, now.reserve, -unit.max(), now.on);
    int running = program.addColumn(-INFINITY, INFINITY);
    unit.lines().forEach(line -> atMost(0, line[0], now.on, line[1], now.output, -1, running));
    cost.add(running, 1);
    boolean free = unit.initial().isMissingNode();
    if (t > 0 || !free) {
      addSwitching(unit, t, now, cost);
    }
    for (int ago = 1;
        ago < Math.min(free ? t : REMEMBERED, Math.max(unit.minTime(true), unit.minTime(false)));
        ago++) {
      if (ago < unit.minTime(true)) {
        atMost(0, 1, now.on(ago), -1, now.on(ago + 1), -1, now.on);
      }
      if (ago < unit.minTime(false)) {
        atMost(1, -1, now.on(ago), 1, now.on(ago + 1), 1, now.on);
      }
    }
    return now;
  }

  private int status(PlainUnit unit, int t) {
    JsonNode fixed = unit.json().path("status").path(t);
    return program.addColumn(
        unit.mustRun() || fixed.asBoolean() ? 1 : 0,
        fixed.isBoolean() && !fixed.asBoolean() ? 0 : 1,
        0,
        true);
  }

  private void addSwitching(PlainUnit unit, int t, Period now, SparseVector.Builder cost) {
    Period before = now.before;
    int start = program.addColumn(0, 1, 0, true);
    int stop = program.addColumn(0, 1, 0, true);
    atMost(0, 1, now.on, -1, before.on, -1, start);
    atMost(0, 1, before.on, -1, now.on, -1, stop);
    if (!instance.published()) {
      atMost(0, 1, start, -1, now.on);
      atMost(1, 1, start, 1, before.on);
      atMost(0, 1, stop, -1, before.on);
      atMost(1, 1, stop, 1, now.on);
    }
    cost.add(start, unit.startupCost(0)).add(stop, unit.shutdownCost()).add(coldness(unit, now), 1);
    double stopDrop = Math.max(0, unit.max() - unit.ramp("shutdownRamp"));
    int rampsDown = unit.json().path("reserveRampsDown").asBoolean() ? 1 : 0;
    atMost(
        unit.max(),
        1,
        before.output,
        1 - rampsDown,
        before.reserve,
        stopDrop,
        before.on,
        -stopDrop,
        now.on);
    if (t == 0 && unit.json().has("firstStartupRamp") && !unit.initial().get("on").asBoolean()) {
      atMost(
          Math.max(unit.startupRamp(), unit.ramp("firstStartupRamp")),
          1,
          now.output,
          1,
          now.reserve);
    } else if (unit.aboveMinimum() && !instance.published()) {
      double min = unit.min();
      atMost(
          0,
          1,
          now.output,
          1,
          now.reserve,
          -unit.max(),
          now.on,
          Math.max(0, unit.max() - unit.ramp("startupRamp")),
          start);
      atMost(
          unit.ramp("rampUp"),
          1,
          now.output,
          -min,
          now.on,
          1,
          now.reserve,
          -1,
          before.output,
          min,
          before.on);
      atMost(
          unit.ramp("rampDown"),
          1,
          before.output,
          rampsDown,
          before.reserve,
          -min,
          before.on,
          -1,
          now.output,
          min,
          now.on);
    } else {
      atMost(
          0,
          1,
          now.output,
          1,
          now.reserve,
          -1,
          before.output,
          -unit.startupRamp(),
          start,
          -unit.ramp("rampUp"),
          before.on);
      atMost(
          0,
          1,
          before.output,
          -1,
          now.output,
          -unit.shutdownRamp(),
          stop,
          -unit.ramp("rampDown"),
          now.on);
    }
  }

  /** Returns a column for what a start costs beyond the hottest. */
  private int coldness(PlainUnit unit, Period now) {
    int extra = program.addColumn(0, INFINITY);
    SparseVector.Builder offSince = SparseVector.builder().add(now.on, 1);
    for (int hours = 1; hours <= REMEMBERED; hours++) {
      offSince.add(now.on(hours), -1);
      double price = unit.startupCost(hours) - unit.startupCost(0);
      program.addRow(
          Row.atMost(
              SparseVector.builder().add(offSince.build(), price).add(extra, -1).build(), 0));
    }
    return extra;
  }

  private void addBalance(
      List<Period> state,
      PlainInstance.Branch branch,
      int t,
      int inStage,
      SparseVector.Builder cost) {
    double[] renewables = instance.renewables(branch, t, inStage);
    SparseVector.Builder supply =
        SparseVector.builder()
            .add(program.addColumn(renewables[0], renewables[1]), 1)
            .add(slack("sheddingCost", cost), 1)
            .add(slack("surplusCost", cost), -1);
    state.forEach(period -> supply.add(period.output, 1));
    double load = instance.load(branch, t, inStage);
    program.addRow(new Row(supply.build(), load, load));
  }

  private void addReserve(List<Period> state, int t, SparseVector.Builder cost) {
    SparseVector.Builder reserve =
        SparseVector.builder().add(slack("reserveShortfallCost", cost), 1);
    state.forEach(period -> reserve.add(period.reserve, 1));
    program.addRow(Row.atLeast(reserve.build(), instance.reserve(t)));
  }

  private int slack(String field, SparseVector.Builder cost) {
    double price = instance.price(field);
    int slack = program.addColumn(0, price == INFINITY ? 0 : INFINITY);
    cost.add(slack, price == INFINITY ? 0 : price);
    return slack;
  }

  private int fixed(double value) {
    return program.addColumn(value, value);
  }

  /** Adds a row whose terms are given as coefficient, column, coefficient, column. */
  private void atMost(double upper, double... terms) {
    SparseVector.Builder row = SparseVector.builder();
    for (int k = 0; k < terms.length; k += 2) {
      row.add((int) terms[k + 1], terms[k]);
    }
    program.addRow(Row.atMost(row.build(), upper));
  }
}
