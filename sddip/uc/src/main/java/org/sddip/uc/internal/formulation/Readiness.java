package org.sddip.uc.internal.formulation;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.sddip.model.State;

/**
 * By which periods after a border a unit is ready to stop. To the periods before the border, the
 * first of these counts as a stop: rows that hold in every scenario hold in the one that stops
 * first.
 */
final class Readiness {
  private final int border;
  private final NavigableMap<Integer, Linear> readyBy = new TreeMap<>();

  Readiness(int border, Map<Integer, State> byLead, BiFunction<Integer, State, Linear> variable) {
    this.border = border;
    byLead.forEach(
        (lead, state) -> readyBy.put(border + lead, variable.apply(border + lead, state)));
  }

  /** Returns the periods that a state speaks of, in order. */
  Set<Integer> periods() {
    return readyBy.keySet();
  }

  /** Returns the last such period, or the border if there is none. */
  int last() {
    return readyBy.isEmpty() ? border : readyBy.lastKey();
  }

  /** Returns 1 where the unit is ready to be off in a period, and 0 where no state says. */
  Linear by(int period) {
    return readyBy.getOrDefault(period, Linear.ZERO);
  }

  /** Returns 1 in the first period by which it is ready. */
  Linear stop(int period) {
    return readyBy.containsKey(period) ? by(period).minus(by(period - 1)) : Linear.ZERO;
  }
}
