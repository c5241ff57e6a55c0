package org.sddip.internal.cuts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * ReLU Lagrangian cuts (Deng and Xie, 2024). The dual has a price for each side of the trial state
 * in each state, so the cut bends there, and can be tight whatever the kind of state.
 */
public record ReluCuts(LagrangianCuts dual) implements CutFamily {
  public ReluCuts() {
    this(new LagrangianCuts());
  }

  @Override
  public String name() {
    return "relu";
  }

  @Override
  public String description() {
    return "Lagrangian cuts that bend at the trial state, and so are tight at any kind of state";
  }

  @Override
  public List<Parameter> parameters() {
    return dual.parameters();
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new ReluCuts(dual.with(values));
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    return dual.generate(subproblem, true);
  }

  @Override
  public CutFamily lastResort() {
    return new ReluCuts(dual.lastResort());
  }
}
