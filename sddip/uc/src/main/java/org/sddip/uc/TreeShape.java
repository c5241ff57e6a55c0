package org.sddip.uc;

import org.sddip.InputException;
import org.sddip.uc.internal.instance.Limits;

/**
 * A certain first stage, then stages whose equally likely outcomes scale the load independently.
 *
 * @param spread the scales lie between 1 minus this and 1 plus this
 * @param sampled whether each scale is drawn from its own equal share of that range; if not, they
 *     are evenly spaced from end to end
 */
public record TreeShape(
    int stages, int periodsPerStage, int outcomes, double spread, boolean sampled) {
  /** Refuses a tree that is empty or too large. */
  public TreeShape {
    if (Math.min(stages, Math.min(periodsPerStage, outcomes)) < 1
        || !(spread >= 0 && spread <= 1)) {
      throw new InputException(
          "A tree needs at least one stage, period and outcome, and a spread from 0 to 1.");
    }
    if ((long) stages * periodsPerStage > Limits.PERIODS) {
      throw new InputException(
          stages
              + " stages of "
              + periodsPerStage
              + " periods exceed the limit of "
              + Limits.PERIODS
              + " periods. Use fewer.");
    }
    if ((stages - 1L) * outcomes > Limits.OUTCOMES * 10L) {
      throw new InputException(
          stages
              + " stages of "
              + outcomes
              + " outcomes exceed the limit of "
              + Limits.OUTCOMES * 10
              + " outcomes in all. Use fewer.");
    }
  }
}
