package org.sddip;

import java.util.Locale;

/** Why a solve ended. */
public enum Status {
  /** The gap was reached. */
  OPTIMAL,
  /** Time ran out. */
  TIME_LIMIT,
  /** The iterations ran out. */
  ITERATION_LIMIT,
  /** The bounds stopped moving, or a stopping rule ended the solve. */
  STALLED,
  /** The solve was cancelled. */
  INTERRUPTED,
  /** No policy is feasible in every scenario. */
  INFEASIBLE;

  /** Returns the name used in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
