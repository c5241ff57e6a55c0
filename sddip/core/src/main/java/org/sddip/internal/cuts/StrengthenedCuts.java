package org.sddip.internal.cuts;

import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Subproblem;

/** Benders cuts, raised as far as the integer solutions allow. */
public record StrengthenedCuts() implements CutFamily {
  @Override
  public String name() {
    return "strengthened";
  }

  @Override
  public String description() {
    return "Benders slopes, with the constant from one Lagrangian relaxation.";
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    double[] state = subproblem.state();
    Cut tangent = subproblem.tangent(state);
    if (tangent == null) {
      return null;
    }
    Cut raised = subproblem.lagrangian(tangent.slopes().toDense(state.length));
    return raised != null && raised.at(state) > tangent.at(state) ? raised : tangent;
  }
}
