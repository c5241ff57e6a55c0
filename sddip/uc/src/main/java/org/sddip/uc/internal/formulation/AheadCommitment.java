package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;

/**
 * Statuses that a first stage without periods decides. It keeps the minimum times and pays for the
 * starts and stops. Each status is then a state, handed on as far as the stage of its period.
 */
final class AheadCommitment {
  /** For an instance whose stages decide their own statuses. */
  static final AheadCommitment NONE = new AheadCommitment(List.of());

  private record Decided(int unit, int period, State state) {}

  private final List<Decided> statuses;

  private AheadCommitment(List<Decided> statuses) {
    this.statuses = statuses;
  }

  static AheadCommitment of(List<Unit> units, ProblemBuilder problem) {
    List<Decided> statuses = new ArrayList<>();
    for (int g = 0; g < units.size(); g++) {
      Unit unit = units.get(g);
      for (int t = 0; t < unit.horizon; t++) {
        if (!unit.isOn(t) && !unit.isOff(t)) {
          statuses.add(new Decided(g, t, problem.binaryState(unit.name("committed", t), false)));
        }
      }
    }
    return new AheadCommitment(statuses);
  }

  /** Writes the first stage. */
  void decide(StageDraft draft, List<Unit> units) {
    List<Timeline> lines =
        units.stream()
            .map(unit -> new Timeline(draft, unit, 0, unit.horizon, Border.NONE, Border.NONE))
            .toList();
    for (Timeline line : lines) {
      for (int t = 0; t < line.end; t++) {
        StatusRows.add(draft, line, t);
        draft.equal(line.output(t), line.on(t).times(line.unit.data.minOutput()));
      }
      WarmStarts.add(draft, line, Map.of());
    }
    statuses.forEach(
        each -> draft.outgoing(each.state(), lines.get(each.unit()).on(each.period())));
  }

  /** Holds a later stage to what was decided. */
  void follow(StageDraft draft, List<Timeline> lines) {
    for (Decided each : statuses) {
      Timeline line = lines.get(each.unit());
      if (each.period() >= line.end) {
        draft.outgoing(each.state(), draft.incoming(each.state()));
      } else if (each.period() >= line.first) {
        draft.equal(line.on(each.period()), draft.incoming(each.state()));
      }
    }
  }
}
