package org.sddip.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.store.Branchings;
import org.sddip.internal.store.Siblings;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.SparseVector;
import org.sddip.spi.RiskMeasure;

/** Relaxes the mean and the dearest scenario, which guide the first cuts and the first plan. */
public final class Guides extends Step.Once {
  /** Outcomes that the risk measure ignores keep this share of their probability. */
  private static final double PLAIN_SHARE = 0.02;

  private final Problem problem;

  /** The mean scenario comes first. There is none unless every path visits every stage. */
  public final List<PathRelaxation> solved = new ArrayList<>();

  public Guides(Context context) {
    super(context, Side.LOWER);
    problem = context.problem;
  }

  /** Returns the probabilities that stand in for the risk measure. */
  public double[] weights(Branching branching) {
    return context.store.weights(branching, context.store.bounds(branching), PLAIN_SHARE);
  }

  /** Returns the state that the mean scenario starts each stage from, if it is known. */
  public List<double[]> meanStates() {
    return solved.isEmpty() ? List.of() : solved.get(0).states();
  }

  @Override
  protected boolean isDue() {
    return super.isDue() && context.needsFirstSteps();
  }

  @Override
  protected void runOnce() {
    Function<Branching, int[]> stages =
        Branchings.once(
            next ->
                Arrays.stream(next.nodes()).map(n -> problem.node(n).stage()).distinct().toArray());
    for (Node node : problem.nodes()) {
      int[] expected =
          node.stage() + 1 < problem.stageCount() ? new int[] {node.stage() + 1} : new int[0];
      if (!Arrays.equals(stages.apply(node.next()), expected)
          || stages.apply(problem.root()).length > 1) {
        return;
      }
    }
    Batch batch = new Batch();
    for (List<SparseVector> path :
        new LinkedHashSet<>(List.of(follow(this::weights), follow(this::dearest)))) {
      batch.add(
          0,
          (setup, solver, clock) -> PathRelaxation.relax(setup, path, solver, clock),
          solved::add);
    }
    context.solve(batch);
    solved.removeIf(path -> path.states().isEmpty());
  }

  private double[] dearest(Branching branching) {
    return RiskMeasure.worstCase()
        .weights(branching.probabilities(), context.store.bounds(branching));
  }

  /** Returns each stage's shares of its siblings. Of other nodes, the likeliest stands for all. */
  private List<SparseVector> follow(Function<Branching, double[]> shares) {
    Siblings siblings = Siblings.of(problem);
    List<SparseVector> path = new ArrayList<>();
    Map<Branching, Double> from = Map.of(problem.root(), 1.0);
    for (int stage = 0; stage < problem.stageCount(); stage++) {
      SparseVector.Builder reached = SparseVector.builder();
      from.forEach(
          (next, weight) ->
              reached.add(new SparseVector(next.nodes(), shares.apply(next)), weight));
      SparseVector mixture = reached.build();
      int[] nodes = mixture.indices();
      if (siblings.first(nodes[0]) != siblings.first(nodes[nodes.length - 1])) {
        mixture = SparseVector.unit(nodes[Vectors.least(mixture.times(-1).values(), 0)]);
      }
      path.add(mixture);
      from = new LinkedHashMap<>();
      for (int k = 0; k < mixture.size(); k++) {
        from.merge(problem.node(mixture.indices()[k]).next(), mixture.values()[k], Double::sum);
      }
    }
    return path;
  }
}
