package org.sddip.internal.simplex;

import org.sddip.SolveOptions;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.run.Setting;

/** Makes the solvers that every method uses. */
public enum Solvers implements Solver.Factory {
  /** The simplex method here, with HiGHS behind it. */
  SIMPLEX,
  /** HiGHS, whose answers are checked here. */
  HIGHS;

  public static Solvers of(SolveOptions options) {
    return Setting.STAGE_HIGHS.isOn(options.settings()) ? HIGHS : SIMPLEX;
  }

  @Override
  public Solver create() {
    return this == HIGHS
        ? new CheckedHighs(HighsSolver.factory(true), HighsSolver.factory(false))
        : new SimplexSolver(HighsSolver.factory(false));
  }
}
