package org.sddip.internal.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * Tangents to the value of the linear relaxation.
 *
 * @param nudge at a kink the tangent is not unique, and one taken this far towards the mean state
 *     is the highest of them there
 */
public record BendersCuts(double nudge) implements CutFamily {
  public BendersCuts() {
    this(0);
  }

  @Override
  public boolean usesRelaxationOnly() {
    return true;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("nudge", nudge, 0, 1, "step towards the mean state, which breaks ties"));
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new BendersCuts(values.getOrDefault("nudge", nudge));
  }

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
    if (nudge == 0) {
      return subproblem.tangent(state);
    }
    double[] nudged = subproblem.meanState();
    Arrays.setAll(nudged, s -> state[s] + nudge * (nudged[s] - state[s]));
    Cut cut = subproblem.tangent(nudged);
    boolean lifts =
        cut != null && cut.at(state) > subproblem.best().at(state) + subproblem.tolerance();
    return lifts ? cut : subproblem.tangent(state);
  }
}
