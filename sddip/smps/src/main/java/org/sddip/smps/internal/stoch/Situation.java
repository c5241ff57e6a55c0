package org.sddip.smps.internal.stoch;

import java.util.List;
import org.sddip.model.Outcome;

/**
 * One period under one outcome, with what can follow: a node of the problem. Situations are told
 * apart by identity, and one may follow many.
 */
public final class Situation {
  /** Its place among the outcomes that could have come instead. */
  public final int outcome;

  /** The values of the period's random elements, in the order of {@link Timing#usedIn}. */
  public final double[] values;

  /** Empty in the last period. */
  public final List<Outcome<Situation>> next;

  Situation(int outcome, double[] values, List<Outcome<Situation>> next) {
    this.outcome = outcome;
    this.values = values;
    this.next = next;
  }
}
