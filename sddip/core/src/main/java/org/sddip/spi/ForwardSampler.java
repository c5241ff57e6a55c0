package org.sddip.spi;

/** Chooses the outcomes that a sampled forward pass follows. */
public interface ForwardSampler extends Strategy<ForwardSampler> {
  /**
   * Returns the position of the outcome to follow.
   *
   * @param probabilities of the outcomes
   * @param adjusted their risk-adjusted probabilities under the current cuts
   * @param uniform a seeded random number in [0, 1)
   */
  int choose(double[] probabilities, double[] adjusted, double uniform);
}
