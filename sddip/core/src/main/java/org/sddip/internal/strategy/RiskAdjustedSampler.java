package org.sddip.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.Parameter;

/** Samples from a mix of the plain and the risk-adjusted probabilities. */
public record RiskAdjustedSampler(double share) implements ForwardSampler {
  public RiskAdjustedSampler() {
    this(0.75);
  }

  @Override
  public String name() {
    return "risk-adjusted";
  }

  @Override
  public String description() {
    return "Follows the outcomes that the risk measure weighs most (the default).";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("share", share, 0, 1, "weight of the risk-adjusted probabilities"));
  }

  @Override
  public ForwardSampler with(Map<String, Double> values) {
    return new RiskAdjustedSampler(values.getOrDefault("share", share));
  }

  @Override
  public int choose(double[] probabilities, double[] adjusted, double uniform) {
    double[] mixed = new double[probabilities.length];
    Arrays.setAll(mixed, k -> (1 - share) * probabilities[k] + share * adjusted[k]);
    return MonteCarloSampler.draw(mixed, uniform);
  }
}
