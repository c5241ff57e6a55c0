package org.sddip.internal.simplex;

/** How a run of pivots ended. */
enum Ending {
  /** No pivot is left to make. */
  DONE,
  /** The tableau's inverse row proves infeasibility. */
  INFEASIBLE,
  /** The tableau's pivot column is a ray. */
  UNBOUNDED,
  /** The objective has passed the cutoff. */
  CUT_OFF,
  /** The pivots allowed are used up; the run can go on. */
  PAUSED
}
