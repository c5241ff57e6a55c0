package org.sddip.uc.internal.formulation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.State;

/**
 * The states in which a unit passes from one stage to the next: only those that the rest of the
 * horizon can depend on.
 *
 * @param status absent where it is known, or bears on nothing
 * @param output absent where no running ramp can bind
 * @param mayStop whether the unit is ready to stop at once; it stands for an output that is not a
 *     state, or for the reserve, where only the limit before a stop depends on them
 * @param starts whether the unit started in a span
 * @param stops whether it stopped in a span, and has been off since
 */
record Border(
    @Nullable State status,
    @Nullable State output,
    @Nullable State mayStop,
    Map<Span, State> starts,
    Map<Span, State> stops) {
  /** Before the first period, and after the last. */
  static final Border NONE = new Border(null, null, null, Map.of(), Map.of());

  /** Declares the problem's states as borders need them. Borders share states of the same name. */
  static final class Factory {
    private final ProblemBuilder problem;
    private final double[] reserves;
    private final Map<String, State> states = new HashMap<>();

    Factory(ProblemBuilder problem, double[] reserves) {
      this.problem = problem;
      this.reserves = reserves;
    }

    /** Returns a unit's border just before a period. */
    Border before(int period, Unit unit) {
      if (period == unit.horizon || !unit.hasMemory() || unit.isOff(period - 1)) {
        return NONE;
      }
      boolean mayStop =
          unit.canStop(period)
              && (unit.rampsBind()
                  ? reserves[period - 1] > 0 && unit.dropWithReserveBeforeStop(0) > 0
                  : unit.dropBeforeStop(0) > 0);
      return new Border(
          unit.isOn(period - 1) ? null : binary("on", unit),
          unit.rampsBind()
              ? states.computeIfAbsent(
                  name("output", unit),
                  name -> problem.continuousState(name, 0, unit.data.maxOutput(), 0))
              : null,
          mayStop ? binary("mayStop", unit) : null,
          history("started", unit, Span.ofStarts(unit, period), period),
          history("stopped", unit, Span.ofStops(unit, period), period));
    }

    private Map<Span, State> history(String what, Unit unit, List<Span> spans, int period) {
      Map<Span, State> history = new LinkedHashMap<>();
      for (Span span : spans) {
        history.put(
            span,
            binary(
                what + (span.newest() < 0 ? "Initially" : (period - span.newest()) + "Ago"), unit));
      }
      return history;
    }

    private State binary(String what, Unit unit) {
      return states.computeIfAbsent(name(what, unit), name -> problem.binaryState(name, false));
    }

    private static String name(String what, Unit unit) {
      return what + "[" + unit.data.name() + "]";
    }
  }
}
