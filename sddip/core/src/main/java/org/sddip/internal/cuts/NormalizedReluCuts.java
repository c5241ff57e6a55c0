package org.sddip.internal.cuts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.Cut;
import org.sddip.spi.CutFamily;
import org.sddip.spi.Parameter;
import org.sddip.spi.Subproblem;

/**
 * The deepest ReLU Lagrangian cuts, rather than the highest (after Bansal and Küçükyavuz, 2026).
 */
public record NormalizedReluCuts(NormalizedCuts dual) implements CutFamily {
  public NormalizedReluCuts() {
    this(new NormalizedCuts());
  }

  @Override
  public String name() {
    return "relu-normalized";
  }

  @Override
  public String description() {
    return "Cuts that bend at the trial state, of the greatest depth under a 1-norm";
  }

  @Override
  public List<Parameter> parameters() {
    return dual.parameters();
  }

  @Override
  public CutFamily with(Map<String, Double> values) {
    return new NormalizedReluCuts(dual.with(values));
  }

  @Override
  public @Nullable Cut generate(Subproblem subproblem) {
    return dual.generate(subproblem, true);
  }

  /** At a step of the value function, even the deepest cut is too shallow to close the gap. */
  @Override
  public CutFamily lastResort() {
    return new ReluCuts().lastResort();
  }
}
