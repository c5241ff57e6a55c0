package org.sddip.internal.strategy;

import org.sddip.spi.ForwardSampler;

/** Samples outcomes by their probabilities. */
public record MonteCarloSampler() implements ForwardSampler {
  @Override
  public String name() {
    return "monte-carlo";
  }

  @Override
  public String description() {
    return "Follows each outcome with its own probability.";
  }

  @Override
  public int choose(double[] probabilities, double[] adjusted, double uniform) {
    return new RiskAdjustedSampler(0).choose(probabilities, probabilities, uniform);
  }
}
