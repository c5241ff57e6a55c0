package org.sddip.spark.internal.wire;

import java.io.Serializable;

/**
 * The driver's clock.
 *
 * @param batch the earliest batch whose replies are still wanted
 * @param secondsLeft the time that it has
 */
public record Pulse(long batch, double secondsLeft) implements Serializable {
  /** The solve has ended, so whatever is kept for it can be freed. */
  public static final Pulse OVER = new Pulse(Long.MAX_VALUE, 0);
}
