package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.StageBuilder;
import org.sddip.uc.internal.instance.Conditions;
import org.sddip.uc.internal.instance.Instance;

/**
 * A stage's problem under the outcomes with the same changes, but for their loads and renewables.
 */
final class StageTemplate {
  private final StageDraft draft = new StageDraft();
  private final List<Timeline> lines = new ArrayList<>();
  private final List<Holdings> holdings = new ArrayList<>();
  private final List<Balance> balances = new ArrayList<>();
  private final List<ReserveRows> reserves = new ArrayList<>();
  private final Grid grid;
  private final Instance instance;
  private final int index;
  private final int first;
  private final List<StageLayout.Part> parts = new ArrayList<>();
  private final @Nullable GridStage gridStage;
  private final Consumer<StageBuilder> common;

  /** Takes the indexes of those outcomes. */
  StageTemplate(
      Grid grid,
      int index,
      List<Integer> outcomes,
      List<Unit> units,
      List<Border> in,
      List<Border> out,
      AheadCommitment ahead) {
    this.grid = grid;
    this.instance = grid.base().under(index, outcomes.get(0));
    this.index = index;
    this.first = instance.firstPeriod(index);
    int end = first + instance.stages().get(index).periods();
    if (end == 0) {
      ahead.decide(draft, units);
      gridStage = null;
    } else {
      addUnits(units, end, in, out);
      ahead.follow(draft, lines);
      gridStage =
          grid.onlyNetLoad()
              ? null
              : new GridStage(
                  draft,
                  grid,
                  instance,
                  lines,
                  holdings,
                  outcomes.stream().map(k -> Conditions.of(grid.base(), index, k)).toList());
    }
    for (int t = first; t < end; t++) {
      addRequirements(t);
    }
    if (index == 0) {
      draft.requireCommitment();
    }
    this.common = draft.finish();
  }

  /** Writes the stage under an outcome. Only the bounds of rows differ between these outcomes. */
  void define(StageBuilder stage, int outcome) {
    common.accept(stage);
    Balance.Outlook outlook = Balance.Outlook.of(grid, index, outcome);
    double[] netLoads =
        balances.stream().mapToDouble(each -> each.addLoad(stage, outlook)).toArray();
    for (int k = 0; k < netLoads.length; k++) {
      reserves.get(k).add(stage, netLoads[k]);
    }
    if (gridStage != null) {
      gridStage.addLineLimits(stage, outlook.conditions());
    }
    for (Timeline line : lines) {
      if (first == 0 && line.unit.mustRun && !line.unit.canBeOut && line.unit.isOff(0)) {
        // No plan meets this row. As a demand it names the cause in the report of infeasibility.
        stage.demand(
            "output of must-run unit " + line.data.name() + " in period 1",
            line.output(0).in(stage),
            Math.max(1, line.unit.min),
            Double.POSITIVE_INFINITY);
      }
    }
  }

  List<PricedState> pricedStates() {
    return draft.pricedStates();
  }

  List<Rule> rules() {
    return draft.rules();
  }

  StageLayout layout() {
    return new StageLayout(
        instance,
        grid,
        first,
        table(Timeline::on),
        table(Timeline::output),
        parts,
        holdings,
        gridStage);
  }

  private void addUnits(List<Unit> units, int end, List<Border> in, List<Border> out) {
    for (int t = first; t < end; t++) {
      holdings.add(new Holdings(instance, t));
    }
    for (int g = 0; g < units.size(); g++) {
      lines.add(
          new Timeline(
              draft,
              units.get(g),
              instance.generators().get(g),
              first,
              end,
              in.get(g),
              out.get(g)));
      addUnit(lines.get(g), in.get(g), out.get(g));
      parts.add(draft.endPart());
    }
  }

  private void addUnit(Timeline line, Border in, Border out) {
    BorderRows.addIncoming(draft, line, in);
    for (int t = line.first; t < line.end; t++) {
      int period = t;
      addSwitching(line, () -> StatusRows.add(draft, line, period));
      OutputRows.add(draft, line, t, holdings.get(t - first));
      RunningCost.add(draft, line, t, grid.reach());
    }
    addSwitching(
        line,
        () -> {
          WarmStarts.add(draft, line, out.stops());
          WindowRows.add(draft, line, in.windowStops(), out.windowStops());
        });
    BorderRows.addOutgoing(draft, line, out, holdings.get(holdings.size() - 1).headroom);
  }

  /** Starts and stops are paid in the stage that decides them. */
  private void addSwitching(Timeline line, Runnable rows) {
    if (instance.commitsAhead() && !line.unit.switchesAtRandom) {
      draft.withoutCosts(rows);
    } else {
      rows.run();
    }
  }

  private void addRequirements(int t) {
    Linear output = Linear.sum(lines.stream().map(line -> line.output(t)).toList());
    Balance balance =
        gridStage == null
            ? new NetLoadBalance(draft, instance.penalties(), t, t - first, output)
            : gridStage.balance(t - first);
    balances.add(balance);
    reserves.add(
        new ReserveRows(
            draft, instance.reserves(), holdings.get(t - first), output.plus(balance.relief())));
  }

  private Linear[][] table(BiFunction<Timeline, Integer, Linear> entry) {
    return IntStream.range(first, first + holdings.size())
        .mapToObj(t -> lines.stream().map(line -> entry.apply(line, t)).toArray(Linear[]::new))
        .toArray(Linear[][]::new);
  }
}
