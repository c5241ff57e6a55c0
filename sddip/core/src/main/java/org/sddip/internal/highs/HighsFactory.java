package org.sddip.internal.highs;

import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.SolverFactory;

/** Makes HiGHS instances. */
public record HighsFactory() implements SolverFactory {
  @Override
  public Solver create() {
    HighsLibrary.load();
    return new HighsSolver();
  }
}
