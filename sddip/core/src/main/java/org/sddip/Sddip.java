package org.sddip;

import org.sddip.internal.simplex.SimplexFactory;
import org.sddip.internal.method.Methods;
import org.sddip.internal.run.Run;
import org.sddip.model.Problem;

/** The solver's entry point. */
public final class Sddip {
  private Sddip() {}

  /** Solves a problem with the default settings. */
  public static Result solve(Problem problem) {
    return solve(problem, SolveOptions.builder().build());
  }

  /**
   * Solves a problem. An infeasible one gives a result with that status.
   *
   * @throws InputException if the problem or the settings cannot be used
   */
  public static Result solve(Problem problem, SolveOptions options) {
    return Methods.solve(new Run(problem, options, new SimplexFactory()));
  }
}
