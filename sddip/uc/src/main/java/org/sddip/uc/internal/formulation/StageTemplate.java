package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sddip.model.StageBuilder;
import org.sddip.uc.internal.instance.Instance;

/** A stage's problem but for the numbers that its outcome gives. */
final class StageTemplate {
  private final StageDraft draft = new StageDraft();
  private final List<Timeline> lines = new ArrayList<>();
  private final List<Headroom> headrooms = new ArrayList<>();
  private final List<Balance> balances = new ArrayList<>();
  private final int first;
  private final Consumer<StageBuilder> common;

  StageTemplate(
      Instance instance, List<Unit> units, int first, int end, List<Border> in, List<Border> out) {
    this.first = first;
    for (int t = first; t < end; t++) {
      headrooms.add(new Headroom(instance.reserves()[t]));
    }
    for (int g = 0; g < units.size(); g++) {
      lines.add(new Timeline(draft, units.get(g), first, end, in.get(g), out.get(g)));
      addUnit(lines.get(g), in.get(g), out.get(g));
    }
    for (int t = first; t < end; t++) {
      int period = t;
      Linear output = Linear.sum(lines.stream().map(line -> line.output(period)).toList());
      balances.add(
          new Balance(draft, instance.penalties(), t, t - first, output, headrooms.get(t - first)));
    }
    if (first == 0) {
      draft.requireCommitment();
    }
    this.common = draft.finish();
  }

  /**
   * Writes the stage under an outcome. Only the bounds of the demand rows differ between outcomes.
   */
  void define(StageBuilder stage, double[] load, double[] renewableMin, double[] renewableMax) {
    common.accept(stage);
    for (int k = 0; k < load.length; k++) {
      balances.get(k).addLoad(stage, load[k], renewableMin[k], renewableMax[k]);
    }
    for (int k = 0; k < load.length; k++) {
      balances.get(k).addReserve(stage, load[k], renewableMax[k]);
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
    return new StageLayout(first, table(Timeline::on), table(Timeline::output), headrooms);
  }

  private void addUnit(Timeline line, Border in, Border out) {
    BorderRows.addIncoming(draft, line, in);
    for (int t = line.first; t < line.end; t++) {
      StatusRows.add(draft, line, t);
      OutputRows.add(draft, line, t, headrooms.get(t - first));
      RunningCost.add(draft, line, t);
    }
    WarmStarts.add(draft, line, out.stops());
    WindowRows.add(draft, line, in.windowStops(), out.windowStops());
    BorderRows.addOutgoing(draft, line, out, headrooms.get(headrooms.size() - 1));
  }

  private Linear[][] table(BiFunction<Timeline, Integer, Linear> entry) {
    return IntStream.range(first, first + headrooms.size())
        .mapToObj(t -> lines.stream().map(line -> entry.apply(line, t)).toArray(Linear[]::new))
        .toArray(Linear[][]::new);
  }
}
