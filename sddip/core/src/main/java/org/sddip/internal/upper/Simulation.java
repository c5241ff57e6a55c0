package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.run.Sample;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.schedule.Walk;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.task.Question;

/**
 * Follows the policy of the cuts along sampled paths, and a proved policy along the same. The luck
 * of each draw is known where the outcomes are cheap enough to be solved, and is else read from
 * their cuts.
 */
final class Simulation implements Walk {
  private final Context context;
  private final SplittableRandom random;
  private final boolean solvesAll;
  private final boolean adjusted;
  private final List<List<Integer>> outcomes;
  private final double[] costs;
  private final double[] luck;
  private double workLimit;

  /** Takes whether to solve every outcome of a state, and whether to draw by risk. */
  Simulation(
      Context context, SplittableRandom random, int paths, boolean solvesAll, boolean adjusted) {
    this.context = context;
    this.random = random;
    this.solvesAll = solvesAll;
    this.adjusted = adjusted;
    outcomes = Stream.<List<Integer>>generate(ArrayList::new).limit(paths).toList();
    costs = new double[paths];
    luck = new double[paths];
  }

  /**
   * Where all outcomes are solved, it gives up and returns no path if the first step takes more
   * than some work. A later step may not, as that would favour short paths.
   */
  List<Sample.Path> run(double mostByStep) {
    workLimit = solvesAll ? context.work() + mostByStep : Double.POSITIVE_INFINITY;
    double tolerance = context.tolerance();
    Question<Decision> decide = Question.decide(tolerance, context.workLimit());
    follow(context, costs.length, solvesAll ? Question.solve(tolerance / 4) : decide);
    if (context.work() > workLimit) {
      return List.of();
    }
    boolean proved = context.draft.certifiesInner();
    double[] inner = proved ? followInner() : Vectors.filled(costs.length, Double.NaN);
    return IntStream.range(0, costs.length)
        .mapToObj(p -> new Sample.Path(outcomes.get(p), costs[p], luck[p], inner[p]))
        .toList();
  }

  @Override
  public int[] nodes(int path, TrialPoint at) {
    double[] weights =
        adjusted
            ? context.store.weights(at.branching(), context.store.estimates(at.nodes(), at.state()))
            : at.branching().probabilities();
    int k = MonteCarloSampler.draw(weights, random.nextDouble());
    outcomes.get(path).add(k);
    return solvesAll ? at.nodes() : new int[] {at.nodes()[k]};
  }

  @Override
  public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
    boolean dear = context.work() > workLimit;
    workLimit = dear ? workLimit : Double.POSITIVE_INFINITY;
    if (dear || !answers.stream().allMatch(Decision::isSolved)) {
      costs[path] = Double.POSITIVE_INFINITY;
      return -1;
    }
    int drawn = outcomes.get(path).get(outcomes.get(path).size() - 1);
    double[] values =
        solvesAll
            ? answers.stream().mapToDouble(Decision::value).toArray()
            : context.store.estimates(at.nodes(), at.state());
    double own = values[drawn] - Vectors.dot(at.branching().probabilities(), values);
    luck[path] += Double.isFinite(own) ? context.setup.unit * own : 0;
    costs[path] += answers.get(solvesAll ? drawn : 0).cost();
    return solvesAll ? drawn : 0;
  }

  private double[] followInner() {
    double[] sums = new double[costs.length];
    int[] steps = new int[costs.length];
    Walk again =
        new Walk() {
          @Override
          public int[] nodes(int path, TrialPoint at) {
            boolean more = steps[path] < outcomes.get(path).size();
            return more
                ? new int[] {at.nodes()[outcomes.get(path).get(steps[path]++)]}
                : new int[0];
          }

          @Override
          public int choose(int path, TrialPoint at, int[] nodes, List<Decision> answers) {
            sums[path] += answers.get(0).isSolved() ? answers.get(0).cost() : Double.NaN;
            return 0;
          }
        };
    Question<Decision> decide =
        (solver, state) -> {
          InnerDecision found = solver.inner().decide(state);
          if (!found.exists()) {
            return Decision.none(0);
          }
          double[] next = solver.node().model().outgoingState(found.values());
          return new Decision(0, 0, solver.node().model().cost(found.values()), null, next, null);
        };
    again.follow(context, costs.length, decide);
    return sums;
  }
}
