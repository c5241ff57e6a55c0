package org.sddip.spark.internal.driver;

import java.io.Serializable;
import org.sddip.spark.internal.wire.Timed;

/**
 * A bundle's reply, and where it ran.
 *
 * @param place an executor's id, or {@link #DRIVER}
 * @param <R> a task's answer
 */
record Placed<R extends Serializable>(String place, Reply<Timed.Answer<R>> reply) {
  /** Not "driver", which is the id of a local master's executor. */
  static final String DRIVER = "threads";

  boolean wasShipped() {
    return !place.equals(DRIVER);
  }
}
