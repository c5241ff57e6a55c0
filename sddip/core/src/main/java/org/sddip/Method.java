package org.sddip;

import java.util.Locale;

/** How a problem is solved. */
public enum Method {
  /**
   * Decomposition, finished by the extensive form on a small tree whose gap has stopped closing.
   */
  AUTO,
  /** Pure decomposition, which never builds the whole tree. */
  SDDIP,
  /** One mixed-integer program over the whole tree. */
  EXTENSIVE,
  /** The here-and-now decisions are the same in every scenario. */
  TWO_STAGE,
  /** The two-stage model, solved again at every node of the tree. */
  ROLLING_HORIZON;

  /** Returns the name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
