package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sddip.uc.internal.instance.Generator;

/** The limits on a unit's output in a period, and on the reserve that it holds above that. */
final class OutputRows {
  private OutputRows() {}

  static void add(StageDraft draft, Timeline line, int t, Headroom headroom) {
    Unit unit = line.unit;
    Linear output = line.output(t);
    Linear least = line.on(t).times(unit.data.minOutput());
    draft.atMost(least, output);
    draft.rule(Rule.between(output, least, line.on(t).times(unit.data.maxOutput())));
    RampRows ramps = new RampRows(draft, line, t, headroom);
    List<Linear> limits = new ArrayList<>(Capacity.ofOutput(line, t));
    Optional<Linear> laterStart = laterStartLimit(line, t);
    if (headroom.required() > 0 && unit.data.service().holdsReserve()) {
      List<Linear> withReserve = new ArrayList<>(Capacity.ofOutputAndReserve(line, t));
      limits = Capacity.undominated(limits, withReserve);
      ramps.ceiling(true).ifPresent(withReserve::add);
      laterStart.ifPresent(withReserve::add);
      nextRampDown(line, t).ifPresent(withReserve::add);
      offer(draft, line, t, withReserve, headroom);
    } else {
      ramps.ceiling(false).ifPresent(limits::add);
      laterStart.ifPresent(limits::add);
      if (headroom.required() > 0) {
        headroom.offer(output, output, List.of(output));
      }
    }
    limits.forEach(limit -> draft.atMost(output, limit));
    ramps.addRampDown();
  }

  /** The other rows allow every start as much as one in the first period. */
  private static Optional<Linear> laterStartLimit(Timeline line, int t) {
    Generator unit = line.unit.data;
    return t > 0 && unit.laterStartupLimit() < unit.startupLimit()
        ? Optional.of(
            line.on(t)
                .times(unit.maxOutput())
                .plus(unit.laterStartupLimit() - unit.maxOutput(), line.start(t)))
        : Optional.empty();
  }

  private static Optional<Linear> nextRampDown(Timeline line, int t) {
    if (t + 1 == line.end) {
      return Optional.ofNullable(line.ceiling);
    }
    return line.unit.reserveRampsDown()
        ? Optional.of(RampRows.mostBefore(line, t + 1))
        : Optional.empty();
  }

  private static void offer(
      StageDraft draft, Timeline line, int t, List<Linear> limits, Headroom headroom) {
    Linear available =
        limits.size() == 1
            ? limits.get(0)
            : draft.continuous(line.unit.name("available", t), 0, line.unit.data.maxOutput());
    draft.atMost(line.output(t), available);
    limits.forEach(limit -> draft.atMost(available, limit));
    headroom.offer(line.output(t), available, limits);
  }
}
