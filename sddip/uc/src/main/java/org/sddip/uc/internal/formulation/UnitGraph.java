package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.model.Moves;
import org.sddip.model.State;
import org.sddip.model.StateGraph;
import org.sddip.uc.internal.instance.CostCurve;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Initial;

/**
 * A generator as a state graph. It relaxes the unit's rows: its ramps are the loosest of any period
 * and outcome, ramp that can be bought is free, and a holding of reserve that has a variable of its
 * own is left outside the block.
 */
final class UnitGraph {
  private final Unit unit;
  private final int index;
  private final IdentityHashMap<Generator, CostCurve> steadyCurves = new IdentityHashMap<>();
  private final Map<UnitPeriod, Moves> known = new HashMap<>();
  private final OutputLevels levels;
  private final UnitModes modes;

  /** Takes the unit's place among the generators, and the distinct layouts. */
  private UnitGraph(Unit unit, int index, List<StageLayout> layouts) {
    this.unit = unit;
    this.index = index;
    DoubleStream.Builder corners = DoubleStream.builder();
    corners.add(unit.down.edge()).add(unit.shutdownWithReserve).add(unit.min).add(unit.max);
    Optional.ofNullable(unit.base.initial()).ifPresent(initial -> corners.add(initial.output()));
    for (StageLayout layout : layouts) {
      Generator data = data(layout);
      for (int t = layout.firstPeriod(); t < layout.firstPeriod() + layout.periods(); t++) {
        corners.add(data.startupLimit(t)).add(data.minOutput().at(t)).add(data.maxOutput().at(t));
        DoubleStream.of(curve(data, t).outputs()).forEach(corners);
      }
    }
    levels = OutputLevels.of(unit, corners.build());
    modes = new UnitModes(unit, levels.outputs().length);
  }

  /** Takes each node's layout, and the unit's border before each period that begins a stage. */
  static StateGraph of(
      Unit unit, int index, List<StageLayout> byNode, IntFunction<Border> borders) {
    List<StageLayout> layouts = byNode.stream().distinct().toList();
    UnitGraph graph = new UnitGraph(unit, index, layouts);
    Map<StageLayout, StateGraph.Passage> passages = new HashMap<>();
    for (StageLayout each : layouts) {
      passages.put(each, graph.passage(each, borders.apply(each.firstPeriod())));
    }
    return graph.with(byNode.stream().map(passages::get).toList());
  }

  private StateGraph with(List<StateGraph.Passage> passages) {
    int[] ofStates = IntStream.range(0, modes.states()).map(modes::mode).toArray();
    double[] outputs = new double[ofStates.length];
    for (int s = modes.on(1); s < outputs.length && levels.outputs().length > 0; s++) {
      outputs[s] = levels.outputs()[s - modes.state(ofStates[s])];
    }
    return new StateGraph(ofStates, outputs, initialState(), passages);
  }

  /** What is left of an initial minimum time shows in the periods in which the status is known. */
  private int initialState() {
    Initial initial = unit.base.initial();
    if (initial == null || !initial.on()) {
      return initial == null ? UnitModes.FREE : UnitModes.NEVER_ON;
    }
    boolean ready = initial.output() <= unit.down.edge() + OutputLevels.TOLERANCE;
    return modes.state(ready ? modes.ready() : modes.on(modes.longestOn))
        + (levels.outputs().length == 0 ? 0 : levels.nearest(initial.output()));
  }

  private StateGraph.Passage passage(StageLayout layout, Border border) {
    Generator data = data(layout);
    List<StateGraph.Period> periods = new ArrayList<>();
    for (int k = 0; k < layout.periods(); k++) {
      int t = layout.firstPeriod() + k;
      List<Linear> amounts = new ArrayList<>(layout.statusAndOutput(k, index));
      layout.holdings(k).room(data.name()).ifPresent(amounts::add);
      UnitPeriod period = UnitPeriod.of(unit, modes, data, curve(data, t), t, amounts.size() > 2);
      periods.add(
          new StateGraph.Period(
              known.computeIfAbsent(period, own -> own.moves(unit, modes, levels)),
              amounts.stream()
                  .map(own -> new StateGraph.Amount(own.terms(), own.constant()))
                  .toList()));
    }
    State output = levels.outputs().length == 0 ? null : border.output();
    return new StateGraph.Passage(
        layout.variablesBesideHoldings(index),
        layout.fixedCost(index),
        periods,
        modes.at(border, layout.firstPeriod()),
        output == null ? -1 : output.index());
  }

  private Generator data(StageLayout layout) {
    return layout.instance().generators().get(index);
  }

  private CostCurve curve(Generator data, int period) {
    return data.hasSteadyCost()
        ? steadyCurves.computeIfAbsent(data, own -> (CostCurve) own.costIn(0))
        : (CostCurve) data.costIn(period);
  }
}
