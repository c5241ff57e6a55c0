package org.sddip.internal.cuts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Subproblem;

/** Tangents to the value of the linear relaxation. */
public record BendersCuts() implements CutFamily {
  private static final double NUDGE = Double.parseDouble(System.getProperty("nudge", "0.001"));

  @Override
  public String name() {
    return "benders";
  }

  @Override
  public String description() {
    return "Tangents to the linear relaxation, strengthened by valid inequalities.";
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    double[] state = subproblem.state();
    if (NUDGE > 0) {
      double[] core = subproblem.meanState();
      Arrays.setAll(core, s -> state[s] + NUDGE * (core[s] - state[s]));
      Cut cut = subproblem.tangent(core);
      if (cut != null) return cut;
    }
    return subproblem.tangent(state);
  }
}
