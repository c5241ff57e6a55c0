package org.sddip.internal.engine.forward;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.sddip.SolveOptions;
import org.sddip.internal.engine.context.Batch;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.strategy.MonteCarloSampler;
import org.sddip.internal.task.Task;
import org.sddip.model.Branching;
import org.sddip.spi.ForwardSampler;

/**
 * The textbook's forward pass: samples a few scenarios, and solves the integer problems along them.
 */
public final class SampledPaths implements ForwardPass {
  private final Context context;
  private final ForwardSampler sampler;
  private final SplittableRandom random;

  public SampledPaths(Context context) {
    this.context = context;
    SolveOptions options = context.run().options();
    sampler = Objects.requireNonNullElseGet(options.sampler(), MonteCarloSampler::new);
    random = new SplittableRandom(options.seed() + context.run().draft().iterations);
  }

  @Override
  public List<List<TrialPoint>> run() {
    List<List<TrialPoint>> visits = context.levels().lists();
    int paths = context.settings().forward().paths();
    Branching root = context.problem().root();
    List<Decision> first = context.decideFirstStage(Long.MAX_VALUE);
    for (int p = 0; p < paths; p++) {
      int k = choose(root, first.stream().mapToDouble(Decision::bound).toArray());
      arrive(visits, root.nodes()[k], first.get(k), paths);
    }
    for (int level = 1; level < visits.size() - 1 && !context.run().mustStop(); level++) {
      Batch batch = new Batch();
      for (TrialPoint visit : visits.get(level)) {
        int[] nodes = visit.branching().nodes();
        int node =
            nodes[
                choose(visit.branching(), context.approximation().estimates(nodes, visit.state()))];
        batch.add(
            new Task.Decide(node, visit.state(), context.tolerance(), Long.MAX_VALUE),
            decision -> arrive(visits, node, decision, paths));
      }
      context.dispatcher().run(batch);
    }
    return visits;
  }

  private void arrive(List<List<TrialPoint>> visits, int node, Decision decision, int paths) {
    Branching next = context.problem().node(node).next();
    if (decision.values() != null && !next.isEnd()) {
      double[] weights =
          Arrays.stream(next.probabilities()).map(probability -> probability / paths).toArray();
      visits
          .get(context.levels().of(next))
          .add(new TrialPoint(next, decision.outgoing(), weights, List.of()));
    }
  }

  private int choose(Branching branching, double[] values) {
    return sampler.choose(
        branching.probabilities(),
        context.approximation().weights(branching, values),
        random.nextDouble());
  }
}
