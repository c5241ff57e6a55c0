package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.StageBuilder;
import org.sddip.uc.internal.instance.Instance;

/** A stage's problem but for the numbers that its outcome gives. */
final class StageTemplate {
  private final StageDraft draft = new StageDraft();
  private final List<Timeline> lines = new ArrayList<>();
  private final List<Headroom> headrooms = new ArrayList<>();
  private final List<Balance> balances = new ArrayList<>();
  private final List<ReserveRows> reserves = new ArrayList<>();
  private final Instance instance;
  private final int index;
  private final int first;
  private final @Nullable GridStage gridStage;
  private final Consumer<StageBuilder> common;

  StageTemplate(
      Grid grid,
      int index,
      List<Unit> units,
      List<Border> in,
      List<Border> out,
      AheadCommitment ahead) {
    this.instance = grid.sites().instance;
    this.index = index;
    this.first = instance.firstPeriod(index);
    int end = first + instance.stages().get(index).periods();
    if (end == 0) {
      ahead.decide(draft, units);
      gridStage = null;
    } else {
      addUnits(units, end, in, out);
      ahead.follow(draft, lines);
      gridStage = instance.hasOnlyNetLoad() ? null : new GridStage(draft, grid, index, lines);
    }
    for (int t = first; t < end; t++) {
      addRequirements(t);
    }
    if (index == 0) {
      draft.requireCommitment();
    }
    this.common = draft.finish();
  }

  /** Writes the stage under an outcome. Only the bounds of rows differ between outcomes. */
  void define(StageBuilder stage, int outcome) {
    common.accept(stage);
    Balance.Outlook outlook = Balance.Outlook.of(instance, index, outcome);
    double[] netLoads =
        balances.stream().mapToDouble(each -> each.addLoad(stage, outlook)).toArray();
    for (int k = 0; k < netLoads.length; k++) {
      reserves.get(k).add(stage, netLoads[k]);
    }
    if (gridStage != null) {
      gridStage.addLineLimits(stage, outlook.conditions());
    }
    for (Timeline line : lines) {
      if (first == 0 && line.unit.data.mustRun() && line.unit.isOff(0)) {
        // No plan meets this row. As a demand it names the cause in the report of infeasibility.
        stage.demand(
            "output of must-run unit " + line.unit.data.name() + " in period 1",
            draft.expression(line.output(0)),
            Math.max(1, line.unit.data.minOutput()),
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
        first, table(Timeline::on), table(Timeline::output), headrooms, gridStage);
  }

  private void addUnits(List<Unit> units, int end, List<Border> in, List<Border> out) {
    for (int t = first; t < end; t++) {
      headrooms.add(new Headroom(instance.reserves()[t]));
    }
    for (int g = 0; g < units.size(); g++) {
      lines.add(new Timeline(draft, units.get(g), first, end, in.get(g), out.get(g)));
      addUnit(lines.get(g), in.get(g), out.get(g));
    }
  }

  private void addUnit(Timeline line, Border in, Border out) {
    BorderRows.addIncoming(draft, line, in);
    for (int t = line.first; t < line.end; t++) {
      int period = t;
      addSwitching(() -> StatusRows.add(draft, line, period));
      OutputRows.add(draft, line, t, headrooms.get(t - first));
      RunningCost.add(draft, line, t);
    }
    addSwitching(
        () -> {
          WarmStarts.add(draft, line, out.stops());
          WindowRows.add(draft, line, in.windowStops(), out.windowStops());
        });
    BorderRows.addOutgoing(draft, line, out, headrooms.get(headrooms.size() - 1));
  }

  /** Starts and stops are paid in the stage that decides them. */
  private void addSwitching(Runnable rows) {
    if (instance.commitsAhead()) {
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
            draft,
            instance.penalties().reserveShortfall(),
            t,
            output,
            headrooms.get(t - first),
            balance));
  }

  private Linear[][] table(BiFunction<Timeline, Integer, Linear> entry) {
    return IntStream.range(first, first + headrooms.size())
        .mapToObj(t -> lines.stream().map(line -> entry.apply(line, t)).toArray(Linear[]::new))
        .toArray(Linear[][]::new);
  }
}
