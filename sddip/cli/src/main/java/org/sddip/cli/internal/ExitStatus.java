package org.sddip.cli.internal;

import org.sddip.Result;
import org.sddip.Status;

/** The exit statuses that scripts rely on. */
public final class ExitStatus {
  public static final int OK = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INFEASIBLE = 3;

  private ExitStatus() {}

  public static int of(Result result) {
    return result.status() == Status.INFEASIBLE ? INFEASIBLE : OK;
  }
}
