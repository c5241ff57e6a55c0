package org.sddip.internal.extensive;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import org.sddip.Bounds;
import org.sddip.internal.run.Run;
import org.sddip.internal.store.Scenarios;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/**
 * The value of perfect foresight: each scenario is solved as if it were certain, and the nested
 * risk is taken of those costs. No policy does better.
 */
public final class WaitAndSee {
  /** The most scenarios that are solved one by one. */
  public static final int MOST_SCENARIOS = 64;

  private WaitAndSee() {}

  /** Returns whether a problem has few enough scenarios. */
  public static boolean isSmall(Problem problem) {
    return problem.scenarios().compareTo(BigInteger.valueOf(MOST_SCENARIOS)) <= 0;
  }

  /** Returns bounds on the value, with an infinite end where a scenario's solve gave none. */
  public static Bounds solve(Run run) {
    Problem problem = run.problem();
    List<List<Node>> paths = Scenarios.all(problem);
    List<Bounds> costs =
        TreeSolve.each(run, paths, 1, (path, seconds) -> solve(run, path, seconds));
    double lower =
        costs.stream().allMatch(cost -> Double.isFinite(cost.lower()))
            ? risk(problem, problem.root(), costs.stream().map(Bounds::lower).iterator())
            : Double.NEGATIVE_INFINITY;
    double upper = risk(problem, problem.root(), costs.stream().map(Bounds::upper).iterator());
    return new Bounds(lower, upper).inSenseOf(problem);
  }

  private static Bounds solve(Run run, List<Node> path, double seconds) {
    Run side = run.beside(Double.POSITIVE_INFINITY);
    TreeSolve.solve(side, Subtree.chain(path, run.problem().initialState()), seconds);
    return side.draft.proved();
  }

  private static double risk(Problem problem, Branching from, Iterator<Double> totals) {
    Branching branching = from;
    while (branching.size() == 1) {
      branching = problem.node(branching.nodes()[0]).next();
    }
    if (branching.isEnd()) {
      return totals.next();
    }
    double[] values = new double[branching.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = risk(problem, problem.node(branching.nodes()[k]).next(), totals);
    }
    return problem.risk().value(branching.probabilities(), values);
  }
}
