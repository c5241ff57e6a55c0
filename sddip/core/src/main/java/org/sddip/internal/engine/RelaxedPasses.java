package org.sddip.internal.engine;

import org.sddip.internal.plan.PathRelaxation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import org.sddip.model.Branching;
import org.sddip.spi.CutFamily;
import org.sddip.internal.stage.Decision;
import java.util.Deque;
import org.sddip.spi.ForwardSampler;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sddip.internal.strategy.RiskAdjustedSampler;
import java.util.Set;
import org.sddip.SolveOptions;
import java.util.SplittableRandom;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.task.Task;
/**
 * Textbook SDDP on the linear relaxation: sample a path forward, and cut backward along it. Several
 * paths are under way at once, some stages apart, so that a batch has work for many threads and yet
 * each path sees the cuts of those ahead of it.
 */
final class RelaxedPasses {
  static int WALK = Integer.getInteger("walk", 6);

  /** A future, and a lifted state that it starts from. */
  private record Stop(Branching branching, double[] state) {}

  private static final class Path {
    final Deque<Stop> stops = new ArrayDeque<>();
    boolean returning;
  }

  private final Context context;
  private final CutFamily family;
  private final ForwardSampler sampler;
  private final SplittableRandom random;
  private final List<Path> paths = new ArrayList<>();
  private final int underWay;
  private double due;
  private double bound = Double.NEGATIVE_INFINITY;

  static double ALPHA = Double.parseDouble(System.getProperty("alpha", "0.5")), BETA = Double.parseDouble(System.getProperty("beta", "0.2"));
  private final List<double[]> centres;
  RelaxedPasses(Context context, CutFamily family, List<PathRelaxation> guides) {
    centres = guides.isEmpty() ? List.of() : guides.get(0).states().stream().map(double[]::clone).toList();
    this.context = context;
    this.family = family;
    SolveOptions options = context.run().options();
    sampler = Objects.requireNonNullElseGet(options.sampler(), RiskAdjustedSampler::new);
    random = new SplittableRandom(options.seed() + context.run().draft().iterations);
    underWay = WALK;
  }

  /** Goes on until some more paths are complete, and returns the relaxation's bound, in the subproblems' unit. */
  double run(int count) {
    for (int complete = 0; complete < count && !context.run().mustStop(); ) {
      tick();
      int before = paths.size();
      paths.removeIf(path -> path.returning && path.stops.isEmpty());
      complete += before - paths.size();
    }
    Batch last = new Batch();
    double[] bounds = solveFirstStage(last, new ArrayList<>());
    context.dispatcher().run(last);
    raise(bounds);
    return bound;
  }

  private void tick() {
    double tolerance = context.tolerance() / 4;
    Batch batch = new Batch();
    List<Stop> cut = new ArrayList<>();
    Set<Map.Entry<Integer, StateKey>> asked = new HashSet<>();
    for (Path path : paths) {
      if (path.returning) {
        Stop stop = path.stops.pop();
        cut.add(stop);
        for (int node : stop.branching.nodes()) {
          if (asked.add(Map.entry(node, new StateKey(stop.state)))) {
            batch.add(new Task.CutRelaxed(node, stop.state, family, tolerance), cutting -> context.ledger().enter(node, cutting));
          }
        }
      } else {
        Stop stop = path.stops.element();
        int node = stop.branching.nodes()[choose(stop.branching, context.knowledge().estimates(stop.branching.nodes(), stop.state))];
        batch.add(new Task.Relax(node, stop.state, tolerance), decision -> arrive(path, node, decision));
      }
    }
    due += underWay / (2.0 * context.levels().count());
    List<Decision> first = new ArrayList<>();
    double[] bounds = due >= 1 || paths.isEmpty() ? solveFirstStage(batch, first) : new double[0];
    context.dispatcher().run(batch);
    cut.forEach(stop -> context.ledger().aggregate(stop.branching, stop.state, tolerance));
    if (bounds.length > 0) {
      raise(bounds);
      do {
        Branching root = context.problem().root();
        int k = choose(root, bounds);
        paths.add(new Path());
        arrive(paths.get(paths.size() - 1), root.nodes()[k], first.get(k));
        due = Math.max(0, due - 1);
      } while (due >= 1);
    }
  }

  /** Returns the array that will hold the first nodes' bounds. */
  private double[] solveFirstStage(Batch batch, List<Decision> decisions) {
    Branching root = context.problem().root();
    double[] bounds = new double[root.size()];
    // No predecessor has chosen a first node's added states, so they stay free.
    double[] start = context.problem().initialState();
    for (int node : root.nodes()) {
      batch.add(
          new Task.Relax(node, start, context.tolerance() / 4),
          decision -> {
            bounds[decisions.size()] = decision.bound();
            decisions.add(decision);
          });
    }
    return bounds;
  }

  private void raise(double[] bounds) {
    context.raiseLowerBound(bounds);
    bound = Math.max(bound, context.knowledge().risk(context.problem().root(), bounds));
  }

  private void arrive(Path path, int node, Decision decision) {
    Branching next = context.problem().node(node).next();
    path.returning = next.isEnd() || !Double.isFinite(decision.value());
    if (!path.returning) {
      double[] state = decision.outgoing().clone();
      if (!centres.isEmpty()) {
        double[] centre = centres.get(context.levels().of(next));
        for (int s = 0; s < centre.length; s++) {
          state[s] += ALPHA * (centre[s] - state[s]);
          centre[s] += BETA * (state[s] - centre[s]);
        }
      }
      path.stops.push(new Stop(next, state));
      path.returning = context.levels().of(next) == context.levels().count() - 1;
    }
  }

  private int choose(Branching branching, double[] values) {
    return sampler.choose(branching.probabilities(), context.knowledge().weights(branching, values), random.nextDouble());
  }
}
