package org.sddip.internal.lower;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.sddip.InputException;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.Step;
import org.sddip.internal.store.Branchings;
import org.sddip.internal.store.Siblings;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Bounds each node's value from any state, last stage first. */
public final class InitialBounds extends Step.Once {
  private static final int CYCLIC_ROUNDS = 10;
  private static final int MOST_SIBLINGS_IN_A_TASK = 64;

  private final Problem problem;
  private final Store store;

  public InitialBounds(Context context) {
    super(context, Side.LOWER);
    problem = context.problem;
    store = context.store;
  }

  /**
   * Asks for each node's least cost when its states are free, and returns the array that will hold
   * them.
   *
   * @param prices at which the states are bought before each stage
   */
  static double[] ask(Problem problem, Batch batch, IntFunction<double[]> prices) {
    Siblings siblings = Siblings.of(problem);
    double[] bounds = new double[problem.nodes().size()];
    for (int from = 0, to = 1; from < bounds.length; to++) {
      Node node = problem.node(from);
      boolean last = node.next().isEnd();
      if (to == siblings.end(from)
          || to - from == MOST_SIBLINGS_IN_A_TASK
          || problem.node(to).next().isEnd() != last) {
        double[] outgoing = last ? new double[0] : prices.apply(node.stage() + 1);
        PricedStages stages = new PricedStages(from, to, prices.apply(node.stage()), outgoing);
        batch.add(
            from, stages, found -> System.arraycopy(found, 0, bounds, node.index(), found.length));
        from = to;
      }
    }
    return bounds;
  }

  @Override
  public void runOnce() {
    Batch batch = new Batch();
    double[] bounds = ask(problem, batch, stage -> new double[0]);
    context.solve(batch);
    if (Arrays.stream(bounds).anyMatch(bound -> bound == Double.POSITIVE_INFINITY)) {
      context.draft.raise(Double.POSITIVE_INFINITY);
    } else if (!context.mustStop()) {
      if (problem.isCyclic()) {
        startCycle(bounds);
      }
      for (int round = 0; round < (problem.isCyclic() ? CYCLIC_ROUNDS : 1); round++) {
        Function<Branching, Double> after = Branchings.once(this::boundOf);
        for (int n = bounds.length - 1; n >= 0; n--) {
          store.apply(new Update.Bound(n, bounds[n] + after.apply(problem.node(n).next())));
        }
      }
      context.raiseLowerBound(store.bounds(problem.root()));
    }
  }

  /** A cycle has no last stage to start from, but no stage to come costs less than the cheapest. */
  private void startCycle(double[] bounds) {
    double least = Math.min(0, Arrays.stream(bounds).min().orElse(0));
    if (Double.isInfinite(least) && Double.isInfinite(context.setup.givenBound)) {
      throw InputException.of(
          "The problem of %s is unbounded while its states are free, and the graph has a cycle. Bound the states, or give a bound on the cost-to-go with --bound.",
          problem.node(Vectors.least(bounds, 0)).name());
    }
    for (Node node : problem.nodes()) {
      double after = node.next().isEnd() ? 0 : least * context.stages.toCome(node.next());
      store.apply(new Update.Bound(node.index(), bounds[node.index()] + after));
    }
  }

  private double boundOf(Branching next) {
    if (next.isEnd()) {
      return 0;
    }
    double bound = store.risk(next, store.bounds(next));
    if (bound > store.optimality(store.target(next)).bound()) {
      store.apply(new Update.Bound(store.target(next), bound));
    }
    return store.needsGivenBound(next) ? context.setup.givenBound : bound;
  }
}
