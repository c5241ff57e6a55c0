package org.sddip.uc.internal.formulation;

import java.util.List;
import org.sddip.InputException;
import org.sddip.uc.internal.instance.Service;

/** Ties starts and stops to the status, and holds the minimum up and down times. */
final class StatusRows {
  private StatusRows() {}

  static void add(StageDraft draft, Timeline line, int t) {
    Unit unit = line.unit;
    fix(draft, line, t);
    if (!unit.hasMemory() || unit.isFreeAt(t)) {
      return;
    }
    Linear change = line.on(t).minus(line.on(t - 1));
    draft.equal(change, line.start(t).minus(line.stop(t)));
    draft.atMost(line.starts(t - unit.data.minUp() + 1, t), line.on(t));
    draft.atMost(line.stops(t - unit.data.minDown() + 1, t).plus(line.on(t)), Linear.ONE);
    draft.pay(unit.data.startupCosts().coldest(), line.start(t));
    draft.pay(unit.data.shutdownCost(), line.stop(t));
    if (unit.canStart(t)) {
      draft.rule(Rule.largest(line.start(t), List.of(change)));
    }
    if (unit.canStop(t)) {
      draft.rule(Rule.largest(line.stop(t), List.of(change.times(-1))));
    }
  }

  private static void fix(StageDraft draft, Timeline line, int t) {
    double status = line.unit.data.service().status().at(t);
    if (status == Service.FREE) {
      return;
    }
    if (status == 0 ? line.unit.isOn(t) : line.unit.isOff(t)) {
      throw new InputException(
          "Generator '"
              + line.unit.data.name()
              + "' has its status fixed "
              + (status == 0 ? "off" : "on")
              + " in period "
              + (t + 1)
              + ", which its initial state, ramps or must-run flag rule out. Free that period, or change those.");
    }
    draft.equal(line.on(t), Linear.constant(status));
  }
}
