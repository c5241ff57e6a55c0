package org.sddip.internal.cuts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Subproblem;

/** Tangents to the value of the linear relaxation. */
public record BendersCuts() implements CutFamily {
  /**
   * At a kink the tangent is not unique. One taken this far towards the mean state is the highest
   * of them there.
   */
  private static final double NUDGE = 0.001;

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
    double[] nudged = subproblem.meanState();
    Arrays.setAll(nudged, s -> state[s] + NUDGE * (nudged[s] - state[s]));
    Cut cut = subproblem.tangent(nudged);
    boolean lifts =
        cut != null && cut.at(state) > subproblem.best().at(state) + subproblem.tolerance();
    return lifts ? cut : subproblem.tangent(state);
  }
}
