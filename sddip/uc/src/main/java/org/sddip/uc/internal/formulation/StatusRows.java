package org.sddip.uc.internal.formulation;

import java.util.List;

/** Ties starts and stops to the status, and holds the minimum up and down times. */
final class StatusRows {
  private StatusRows() {}

  static void add(StageDraft draft, Timeline line, int t) {
    Unit unit = line.unit;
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
}
