package org.sddip.cli.internal.compare;

import java.util.List;
import java.util.Map;
import org.sddip.Method;
import org.sddip.Sddip;
import org.sddip.SolveOptions;
import org.sddip.model.Problem;
import org.sddip.problems.ProblemFamily;

/** Loads the solver's classes and HiGHS, so that a run that is timed does not pay for them. */
final class WarmUp {
  private static final int ITERATIONS = 3;
  private static final double MOST_SECONDS = 2;

  private WarmUp() {}

  /** Solves a tiny problem. It calls no plug-in, since one might remember what it has seen. */
  static void run(SolveOptions timed) {
    Problem tiny =
        ProblemFamily.LOTS.recipe(Map.of("products", 2, "stages", 3, "outcomes", 2), 1).problem();
    SolveOptions.Builder options =
        SolveOptions.builder()
            .threads(timed.threads())
            .cancelled(timed.cancelled())
            .iterations(ITERATIONS)
            .timeLimit(MOST_SECONDS);
    for (Method method : List.of(Method.SDDIP, Method.EXTENSIVE)) {
      Sddip.solve(tiny, options.method(method).build());
    }
  }
}
