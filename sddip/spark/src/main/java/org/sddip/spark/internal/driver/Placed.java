package org.sddip.spark.internal.driver;

import org.sddip.internal.task.Bundle;

/**
 * A bundle's reply, and where it ran.
 *
 * @param place an executor's id, or {@link #DRIVER}
 */
record Placed(String place, Bundle.Reply reply) {
  /** Not "driver", which is the id of a local master's executor. */
  static final String DRIVER = "threads";

  boolean wasShipped() {
    return !place.equals(DRIVER);
  }
}
