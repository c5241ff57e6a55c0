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
    return draw(probabilities, uniform);
  }

  /** Returns the position at which the sum of some weights passes a number. */
  public static int draw(double[] weights, double point) {
    int k = 0;
    for (double left = point; k + 1 < weights.length && left >= weights[k]; k++) {
      left -= weights[k];
    }
    return k;
  }
}
