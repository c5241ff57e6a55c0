package org.sddip.spi;

/** Chooses, among a stage's trial states and outcomes, those at which the backward pass cuts. */
public interface TrialSelector extends Strategy<TrialSelector> {
  /**
   * Returns the positions of the chosen ones, the most promising first.
   *
   * @param weights the risk-adjusted probability of meeting each
   * @param gaps how far the cuts lie below the best decision known at each; infinite where there is
   *     none
   */
  int[] select(double[] weights, double[] gaps);
}
