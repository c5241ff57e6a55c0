package org.sddip.internal.node;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.sddip.internal.store.Update;
import org.sddip.spi.Cut;

/**
 * What was learned at one trial state.
 *
 * @param cuts the cuts that raised the approximation there, or cut the state off
 * @param blocked the part of the gap there that no cut can close; infinite at an infeasible state
 * @param candidates added states that might close it, each with its promise
 * @param cutShort whether the work allowed ran out
 */
public record TrialResult(
    List<Made> cuts, double blocked, Map<Update.Split, Double> candidates, boolean cutShort)
    implements Serializable {

  /** A cut, the solves that it took, and how far it lifted the approximation at its trial state. */
  public record Made(Cut cut, String family, int solves, double lift, double[] state)
      implements Serializable {}
}
