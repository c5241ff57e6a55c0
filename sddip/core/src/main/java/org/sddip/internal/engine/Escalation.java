package org.sddip.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.SolveOptions;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.cuts.LagrangianCuts;
import org.sddip.spi.CutFamily;

/** Says which cut families an iteration uses: the cheapest alone, for as long as it does well. */
final class Escalation {
  /** The share of the gap that the cheapest family must close to spare the others next time. */
  private static final double DOING_WELL = 0.35;

  private final List<CutFamily> cycle;
  private final List<CutFamily> families;
  private final boolean escalates;
  private boolean sparing;

  Escalation(SolveOptions options) {
    cycle = options.cutCycle();
    escalates = options.settings().phases().backward().escalate();
    families =
        options.cuts().isEmpty()
            ? List.of(escalates ? new BendersCuts() : new BendersCuts(0), new LagrangianCuts())
            : options.cuts();
  }

  /** Returns the family of the relaxed passes, or null if the user's choice rules them out. */
  @Nullable CutFamily relaxed() {
    return cycle.isEmpty()
        ? families.stream().filter(CutFamily::usesRelaxationOnly).findFirst().orElse(null)
        : null;
  }

  /** Returns the families to try at each trial state, cheapest first. */
  List<CutFamily> integral(int iteration) {
    if (!cycle.isEmpty()) {
      return List.of(cycle.get(iteration % cycle.size()));
    }
    return sparing ? families.subList(0, 1) : families;
  }

  /** Returns how many iterations it takes to try every family. */
  int period() {
    return Math.max(1, cycle.size());
  }

  /** Returns whether stronger families are being held back. */
  boolean isSparing() {
    return sparing;
  }

  /** Takes the share of the gap that the cheapest family closed in a backward pass. */
  void note(double closedCheaply) {
    sparing = escalates && cycle.isEmpty() && families.size() > 1 && closedCheaply > DOING_WELL;
  }
}
