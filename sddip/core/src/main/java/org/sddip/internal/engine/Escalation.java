package org.sddip.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.SolveOptions;
import org.sddip.internal.cuts.BendersCuts;
import org.sddip.internal.cuts.LagrangianCuts;
import org.sddip.spi.CutFamily;

/** Says which cut families an iteration uses. */
record Escalation(SolveOptions options) {
  /** Returns the family of the relaxed passes, or null if the user's choice rules them out. */
  @Nullable CutFamily relaxed() {
    return options.cutCycle().isEmpty()
        ? integral(0).stream().filter(BendersCuts.class::isInstance).findAny().orElse(null)
        : null;
  }

  /** Returns the families to try at each trial state, cheapest first. */
  List<CutFamily> integral(int iteration) {
    List<CutFamily> cycle = options.cutCycle();
    if (!cycle.isEmpty()) {
      return List.of(cycle.get(iteration % cycle.size()));
    }
    return options.cuts().isEmpty()
        ? List.of(new BendersCuts(), new LagrangianCuts())
        : options.cuts();
  }
}
