package org.sddip.report.internal.vms;

import org.sddip.Bounds;
import org.sddip.Result;

/**
 * One of the three solves behind a VMS.
 *
 * @param status as in a result, such as {@code optimal} or {@code infeasible}
 * @param bounds on its value; a missing end is infinite
 * @param seconds wall-clock time
 */
public record ModelValue(String status, Bounds bounds, double seconds) {
  /** Takes the figures from a result. */
  public static ModelValue of(Result result) {
    return new ModelValue(result.status().label(), result.bounds(), result.seconds());
  }
}
