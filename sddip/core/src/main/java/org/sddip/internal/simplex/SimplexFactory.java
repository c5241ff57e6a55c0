package org.sddip.internal.simplex;

import org.sddip.internal.highs.HighsFactory;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.lp.SolverFactory;
/** Makes the solvers that every method uses: the simplex method here, with HiGHS behind it. */
public record SimplexFactory() implements SolverFactory {
  @Override
  public Solver create() {
    return new SimplexSolver(new HighsFactory());
  }
}
