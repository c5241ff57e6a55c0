package org.sddip.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import org.sddip.model.Branching;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.RiskMeasure;
import org.sddip.internal.simplex.SimplexSolver;
import org.sddip.internal.lp.Solution;
import org.sddip.internal.lp.Solver;
public final class LatticePlan {
  public static @Nullable Continuation solve(Linkage linkage, double[] floors, Solver solver, DoubleSupplier secondsLeft) {
    RiskMeasure risk = linkage.problem().risk();
    Function<Branching, double[]> own = b -> Arrays.stream(b.nodes()).mapToDouble(n -> floors[n]).toArray();
    Function<Branching, double[]> weights = b -> risk.weights(b.probabilities(), own.apply(b));
    List<Map<Lattice.Shared, Double>> seen = new ArrayList<>();
    for (char c : System.getProperty("paths", "mh").toCharArray()) {
      Lattice chain = new Lattice(linkage, b -> {
        double[] v = own.apply(b);
        double target = c == 'm' ? risk.value(b.probabilities(), v) : c == 'h' ? Arrays.stream(v).max().orElse(0) : Arrays.stream(v).min().orElse(0);
        int best = 0;
        for (int k = 0; k < v.length; k++) if (Math.abs(v[k] - target) < Math.abs(v[best] - target)) best = k;
        double[] w = new double[v.length]; w[best] = 1; return w;
      });
      Solution s = new Dive(chain.program(), solver, secondsLeft).relax();
      System.err.println("lattice chain x " + s.objective() + " work " + solver.work() / 1000000+ " piv " + SimplexSolver.PIVOTS + " t " + secondsLeft.getAsDouble());
      seen.add(chain.switches(s.values()));
    }
    Lattice lattice = new Lattice(linkage, weights);
    if (!seen.isEmpty()) for (Lattice.Shared key : seen.get(0).keySet()) {
      lattice.confine(key, seen.stream().mapToDouble(m -> m.get(key)).min().getAsDouble(), seen.stream().mapToDouble(m -> m.get(key)).max().getAsDouble());
    }
    Dive dive = new Dive(lattice.program(), solver, secondsLeft);
    Solution solution = dive.round(dive.relax());
    return solution.isOptimal() ? PlanPricing.settle(linkage, lattice.sketch(solution.values())) : null;
  }
}
