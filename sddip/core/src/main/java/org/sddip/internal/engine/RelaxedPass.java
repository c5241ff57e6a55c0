package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.sddip.SolveOptions;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.stage.Cutting;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.strategy.RiskAdjustedSampler;
import org.sddip.internal.task.Task;
import org.sddip.model.Branching;
import org.sddip.spi.CutFamily;
import org.sddip.spi.ForwardSampler;

/** One iteration of textbook SDDP on the linear relaxation: sample paths forward, cut backward. */
final class RelaxedPass {
  /** A future, and a lifted state that it starts from. */
  private record Stop(Branching branching, double[] state) {}

  private final Context context;
  private final CutFamily family;
  private final ForwardSampler sampler;
  private final SplittableRandom random;

  RelaxedPass(Context context, CutFamily family) {
    this.context = context;
    this.family = family;
    SolveOptions options = context.run().options();
    sampler = Objects.requireNonNullElseGet(options.sampler(), RiskAdjustedSampler::new);
    random = new SplittableRandom(options.seed() + context.run().draft().iterations);
  }

  /** Returns the relaxation's lower bound before the new cuts, in the subproblems' unit. */
  double run(int paths) {
    double tolerance = context.tolerance() / 4;
    Branching root = context.problem().root();
    // No predecessor has chosen a first node's added states, so they stay free.
    double[] start = context.problem().initialState();
    List<Decision> first =
        context
            .dispatcher()
            .run(
                Arrays.stream(root.nodes())
                    .mapToObj(node -> new Task.Relax(node, start, tolerance))
                    .toList());
    double[] bounds = first.stream().mapToDouble(Decision::bound).toArray();
    context.raiseLowerBound(bounds);
    List<List<Stop>> stops = context.levels().lists();
    for (int p = 0; p < paths; p++) {
      int k = choose(root, bounds);
      arrive(stops, root.nodes()[k], first.get(k));
    }
    for (int level = 1; level < stops.size() - 1 && !context.run().mustStop(); level++) {
      advance(stops, stops.get(level), tolerance);
    }
    for (int level = stops.size() - 1; level > 0 && !context.run().mustStop(); level--) {
      cut(stops.get(level), tolerance);
    }
    return context.knowledge().risk(root, bounds);
  }

  private void advance(List<List<Stop>> stops, List<Stop> from, double tolerance) {
    List<Task.Relax> tasks = new ArrayList<>();
    for (Stop stop : from) {
      int k =
          choose(stop.branching, context.knowledge().estimates(stop.branching.nodes(), stop.state));
      tasks.add(new Task.Relax(stop.branching.nodes()[k], stop.state, tolerance));
    }
    List<Decision> decisions = context.dispatcher().run(tasks);
    for (int t = 0; t < tasks.size(); t++) {
      arrive(stops, tasks.get(t).node(), decisions.get(t));
    }
  }

  private void arrive(List<List<Stop>> stops, int node, Decision decision) {
    Branching next = context.problem().node(node).next();
    if (!next.isEnd() && Double.isFinite(decision.value())) {
      stops.get(context.levels().of(next)).add(new Stop(next, decision.outgoing()));
    }
  }

  private void cut(List<Stop> stops, double tolerance) {
    Set<Map.Entry<Integer, StateKey>> seen = new HashSet<>();
    List<Task.CutRelaxed> tasks = new ArrayList<>();
    for (Stop stop : stops) {
      for (int node : stop.branching.nodes()) {
        if (seen.add(Map.entry(node, new StateKey(stop.state)))) {
          tasks.add(new Task.CutRelaxed(node, stop.state, family, tolerance));
        }
      }
    }
    List<Cutting> cuttings = context.dispatcher().run(tasks);
    for (int t = 0; t < tasks.size(); t++) {
      context.ledger().enter(tasks.get(t).node(), cuttings.get(t));
    }
    stops.forEach(stop -> context.ledger().aggregate(stop.branching, stop.state, tolerance));
  }

  private int choose(Branching branching, double[] values) {
    return sampler.choose(
        branching.probabilities(),
        context.knowledge().weights(branching, values),
        random.nextDouble());
  }
}
