package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.InnerApproximation;
import org.sddip.internal.store.Siblings;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/**
 * Finds the rays of every cost-to-go's inner approximation. A coherent measure is subadditive, so a
 * move costs a cost-to-go at most the risk of what it costs the outcomes.
 */
final class InnerRays {
  private static final long MOST_PROGRAMS = 500_000;
  private static final int MOST_PASSES = 1000;
  private static final int PASSES_FROM_NONE = 3;
  private static final double SETTLED = 1e-6;
  private static final double MARGIN = 1e-4;

  private final Context context;
  private final Problem problem;

  private final List<InnerApproximation.Ray> moves = new ArrayList<>();

  /** By branching and move; infinite where there is no ray. */
  private final double[][] costs;

  InnerRays(Context context) {
    this.context = context;

    problem = context.problem;
    for (int s = 0; s < problem.states().size(); s++) {
      moves.add(new InnerApproximation.Ray(s, 1, 0));
      moves.add(new InnerApproximation.Ray(s, -1, 0));
    }
    costs = new double[problem.branchings().size()][moves.size()];
  }

  void run() {
    if ((long) moves.size() * problem.nodes().size() > MOST_PROGRAMS) {
      return;
    }
    if (!problem.isCyclic() || !findFixedPoint()) {
      Arrays.stream(costs).forEach(own -> Arrays.fill(own, Double.POSITIVE_INFINITY));
      IntStream.range(0, problem.isCyclic() ? PASSES_FROM_NONE : 1).forEach(unused -> pass());
    }
    for (Branching branching : problem.branchings()) {
      if (!context.mustStop() && !raysOf(branching).isEmpty()) {
        context.store.apply(new Update.Rays(branching.index(), raysOf(branching)));
      }
    }
  }

  /** In a cycle a ray may rest on itself. Costs are proved once a pass raises none of them. */
  private boolean findFixedPoint() {
    double largest = 0;
    for (int passes = 0; passes < MOST_PASSES && !context.mustStop(); passes++) {
      double moved = Vectors.largest(pass());
      largest = Arrays.stream(costs).flatMapToDouble(Arrays::stream).reduce(0, InnerRays::larger);
      if (moved <= SETTLED * largest) {
        break;
      }
    }
    for (Branching branching : problem.branchings()) {
      double margin = MARGIN * largest * context.stages.toCome(branching);
      double[] own = costs[branching.index()];
      Arrays.setAll(own, m -> own[m] + margin);
    }
    return Arrays.stream(pass()).allMatch(rise -> rise <= 0);
  }

  private static double larger(double size, double cost) {
    return Double.isFinite(cost) ? Math.max(size, Math.abs(cost)) : size;
  }

  /** Prices every move anew, last stage first, and returns by how much each cost rose. */
  private double[] pass() {
    double[][] byNode = new double[problem.nodes().size()][];
    DoubleStream.Builder rises = DoubleStream.builder();
    Siblings siblings = context.setup.siblings;
    List<List<Branching>> levels = context.stages.branchings();
    int end = byNode.length;
    for (int level = levels.size() - 1; level >= 0; level--) {
      Batch batch = new Batch();
      for (; end > 0 && problem.node(end - 1).stage() == level; end = siblings.first(end - 1)) {
        int first = siblings.first(end - 1);
        RayProgram program = new RayProgram(first, end, moves, raysOf(problem.node(first).next()));
        batch.add(first, program, found -> System.arraycopy(found, 0, byNode, first, found.length));
      }
      context.solve(batch);
      for (Branching branching : levels.get(level)) {
        double[] own = costs[branching.index()];
        for (int m = 0; m < own.length; m++) {
          int move = m;
          double[] each =
              Arrays.stream(branching.nodes()).mapToDouble(n -> byNode[n][move]).toArray();
          double cost = context.store.risk(branching, each);
          rises.add(cost == own[m] ? 0 : cost - own[m]);
          own[m] = cost;
        }
      }
    }
    return rises.build().toArray();
  }

  private List<InnerApproximation.Ray> raysOf(Branching branching) {
    double[] own = costs[branching.index()];
    return IntStream.range(0, own.length)
        .filter(m -> Double.isFinite(own[m]) && context.setup.readBy(branching).get(m / 2))
        .mapToObj(m -> new InnerApproximation.Ray(m / 2, moves.get(m).sign(), own[m]))
        .toList();
  }
}
