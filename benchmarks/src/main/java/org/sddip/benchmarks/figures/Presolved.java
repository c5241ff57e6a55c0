package org.sddip.benchmarks.figures;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.sddip.Method;
import org.sddip.Result;
import org.sddip.SolveOptions;
import org.sddip.internal.highs.HighsSolver;
import org.sddip.internal.lp.MipSettings;
import org.sddip.internal.lp.Solver;
import org.sddip.internal.method.Methods;
import org.sddip.internal.run.Run;
import org.sddip.internal.simplex.SimplexSolver;
import org.sddip.uc.UnitCommitment;

/**
 * The extensive form with HiGHS's presolve on, which no option offers since its bound may be wrong.
 */
final class Presolved {
  private Presolved() {}

  static Result solve(Path fleet, double gap, double seconds, int threads) {
    SolveOptions options =
        SolveOptions.builder()
            .method(Method.EXTENSIVE)
            .gap(gap)
            .timeLimit(seconds)
            .threads(threads)
            .build();
    return Methods.solve(
        new Run(
            UnitCommitment.read(fleet).problem(),
            options,
            () -> new SimplexSolver(Presolved::highs)));
  }

  private static Solver highs() {
    Solver plain = HighsSolver.factory(false).create();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (arguments != null
              && arguments[0] instanceof MipSettings given
              && given.profile() == MipSettings.Profile.MONOLITHIC) {
            arguments[0] = presolving(given);
          }
          Object result = method.invoke(plain, arguments);
          // A chained call must come back through here.
          return result instanceof Solver ? proxy : result;
        };
    return (Solver)
        Proxy.newProxyInstance(
            Solver.class.getClassLoader(), new Class<?>[] {Solver.class}, handler);
  }

  private static MipSettings presolving(MipSettings given) {
    return new MipSettings(
        MipSettings.Profile.HEURISTIC,
        given.relativeGap(),
        given.absoluteGap(),
        given.threads(),
        given.start(),
        given.watcher());
  }
}
