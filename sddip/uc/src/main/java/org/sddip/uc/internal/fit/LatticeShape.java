package org.sddip.uc.internal.fit;

import org.sddip.InputException;

/**
 * The lattice asked for.
 *
 * @param lengths each stage's periods
 * @param outcomes the outcomes of each random stage
 * @param certainFirst whether the forecast holds in the first stage
 * @param heldOut the number of days to leave out of the fit
 */
public record LatticeShape(int[] lengths, int outcomes, boolean certainFirst, int heldOut) {
  private static final int MAX_OUTCOMES = 200;

  public LatticeShape {
    if (outcomes < 1 || outcomes > MAX_OUTCOMES) {
      throw new InputException("--outcomes is " + outcomes + ". Use 1 to " + MAX_OUTCOMES + ".");
    }
    if (heldOut < 0) {
      throw new InputException("--hold-out is " + heldOut + ". Use a number of days, 0 or more.");
    }
    if (certainFirst && lengths.length == 1) {
      throw new InputException("--certain-first leaves nothing to fit. Use --stages 2 or more.");
    }
  }

  /** Returns the first stage that is random. */
  int firstRandom() {
    return certainFirst ? 1 : 0;
  }

  /** Returns whether a day is held out. Those are spread evenly, so that they cover the seasons. */
  boolean holdsOut(int day, int days) {
    return (2L * heldOut * (day + 1) + days) / (2L * days)
        > (2L * heldOut * day + days) / (2L * days);
  }
}
