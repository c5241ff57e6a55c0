package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sddip.model.SparseVector;
import org.sddip.model.State;

/**
 * Numbers the states of a unit's graph. Its modes are: before a free first period; off since before
 * the horizon; off for 1, 2 and more periods; on for 1, 2 and more; and ready to stop, where that
 * limits its output. Each mode in which it is on has a state for each level.
 */
final class UnitModes {
  static final int FREE = 0;
  static final int NEVER_ON = 1;

  /** After this many periods off, and on, the time no longer matters. */
  final int longestOff;

  final int longestOn;
  final int levels;
  final boolean hasReady;

  private final Unit unit;

  UnitModes(Unit unit, int levels) {
    this.unit = unit;
    this.levels = Math.max(1, levels);
    boolean starts = IntStream.range(0, unit.horizon).anyMatch(unit::canStart);
    int cold = Arrays.stream(unit.savingFalls()).reduce(unit.base.minDown(), Math::max);
    longestOff = starts ? Math.min(cold, unit.horizon + 1) : 1;
    longestOn = starts ? Math.min(unit.sureUp, unit.horizon + 1) : 1;
    hasReady = unit.dropBeforeStop(0) > 0;
  }

  int off(int periods) {
    return NEVER_ON + Math.min(periods, longestOff);
  }

  int on(int periods) {
    return off(longestOff) + Math.min(periods, longestOn);
  }

  /** Returns the mode from which it can stop. */
  int ready() {
    return on(longestOn) + (hasReady ? 1 : 0);
  }

  /** Returns a mode's first state. */
  int state(int mode) {
    return mode <= on(1) ? mode : on(1) + (mode - on(1)) * levels;
  }

  int states() {
    return state(ready() + 1);
  }

  int mode(int state) {
    return state < on(1) ? state : on(1) + (state - on(1)) / levels;
  }

  /** Returns for each mode the problem's states at a border before a period. */
  List<SparseVector> at(Border border, int period) {
    List<SparseVector> all = new ArrayList<>();
    for (int mode = 0; mode <= ready(); mode++) {
      SparseVector.Builder states = SparseVector.builder();
      if (mode == NEVER_ON) {
        unit.initialStop().ifPresent(stop -> mark(states, border.stops(), stop));
      } else if (mode > NEVER_ON && mode < off(longestOff)) {
        mark(states, border.stops(), period - (mode - NEVER_ON));
      } else if (mode >= on(1) && mode < on(longestOn)) {
        mark(states, border.starts(), period - (mode - off(longestOff)));
      } else if (mode > on(longestOn) && border.mayStop().containsKey(0)) {
        states.add(border.mayStop().firstEntry().getValue().index(), 1);
      }
      if (mode >= on(1) && border.status() != null) {
        states.add(border.status().index(), 1);
      }
      all.add(states.build());
    }
    return all;
  }

  private static void mark(SparseVector.Builder states, Map<Span, State> spans, int period) {
    spans.forEach((span, state) -> states.add(state.index(), span.contains(period) ? 1 : 0));
  }
}
