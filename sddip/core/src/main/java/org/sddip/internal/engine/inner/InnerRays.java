package org.sddip.internal.engine.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.internal.approximation.InnerApproximation;
import org.sddip.internal.approximation.Update;
import org.sddip.internal.engine.context.Batch;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.engine.outcomes.Outcomes;
import org.sddip.internal.task.Questions;
import org.sddip.model.Branching;
import org.sddip.model.Problem;

/**
 * Finds the rays of every future's inner approximation. A coherent measure is subadditive, so a
 * move costs a future at most the risk of what it costs the outcomes.
 */
final class InnerRays {
  private static final long MOST_PROGRAMS = 500_000;
  private static final int MOST_PASSES = 1000;
  private static final int PASSES_FROM_NONE = 3;
  private static final double SETTLED = 1e-6;
  private static final double MARGIN = 1e-4;

  private final Context context;
  private final Problem problem;
  private final Outcomes outcomes;
  private final List<InnerApproximation.Ray> moves = new ArrayList<>();

  /** By branching and move; infinite where there is no ray. */
  private final double[][] costs;

  InnerRays(Context context, Outcomes outcomes) {
    this.context = context;
    this.outcomes = outcomes;
    problem = context.problem();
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
      if (!context.run().mustStop() && !raysOf(branching).isEmpty()) {
        context.approximation().apply(new Update.Rays(branching.index(), raysOf(branching)));
      }
    }
  }

  /** In a cycle a ray may rest on itself. Costs are proved once a pass raises none of them. */
  private boolean findFixedPoint() {
    double largest = 0;
    for (int passes = 0; passes < MOST_PASSES && !context.run().mustStop(); passes++) {
      double moved = Arrays.stream(pass()).map(Math::abs).max().orElse(0);
      largest =
          Arrays.stream(costs)
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .map(Math::abs)
              .max()
              .orElse(0);
      if (moved <= SETTLED * largest) {
        break;
      }
    }
    for (Branching branching : problem.branchings()) {
      double margin = MARGIN * largest * context.levels().toCome(branching);
      double[] own = costs[branching.index()];
      Arrays.setAll(own, m -> own[m] + margin);
    }
    return Arrays.stream(pass()).allMatch(rise -> rise <= 0);
  }

  /** Prices every move anew, last stage first, and returns by how much each cost rose. */
  private double[] pass() {
    double[][] byNode = new double[problem.nodes().size()][];
    DoubleStream.Builder rises = DoubleStream.builder();
    Map<Integer, List<Integer>> firsts =
        outcomes
            .firsts()
            .boxed()
            .collect(Collectors.groupingBy(first -> problem.node(first).stage()));
    List<List<Branching>> levels = context.levels().branchings();
    for (int level = levels.size() - 1; level >= 0; level--) {
      Batch batch = new Batch();
      for (int first : firsts.getOrDefault(level, List.of())) {
        batch.add(
            new Questions.PriceRays(
                first, outcomes.end(first), moves, raysOf(problem.node(first).next())),
            found -> System.arraycopy(found, 0, byNode, first, found.length));
      }
      context.dispatcher().run(batch);
      for (Branching branching : levels.get(level)) {
        double[] own = costs[branching.index()];
        for (int m = 0; m < own.length; m++) {
          int move = m;
          double cost =
              context
                  .approximation()
                  .risk(
                      branching,
                      Arrays.stream(branching.nodes()).mapToDouble(n -> byNode[n][move]).toArray());
          rises.add(cost == own[m] ? 0 : cost - own[m]);
          own[m] = cost;
        }
      }
    }
    return rises.build().toArray();
  }

  private List<InnerApproximation.Ray> raysOf(Branching branching) {
    double[] own = costs[branching.index()];
    return Arrays.stream(outcomes.readBy(branching))
        .flatMap(s -> IntStream.of(2 * s, 2 * s + 1))
        .filter(m -> Double.isFinite(own[m]))
        .mapToObj(
            m -> new InnerApproximation.Ray(moves.get(m).state(), moves.get(m).sign(), own[m]))
        .toList();
  }
}
