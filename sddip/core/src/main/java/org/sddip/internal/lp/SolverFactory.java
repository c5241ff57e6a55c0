package org.sddip.internal.lp;

import java.io.Serializable;

/** Makes solver instances, here or on another machine. */
@FunctionalInterface
public interface SolverFactory extends Serializable {
  Solver create();
}
