package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.Plan;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.Task;
import org.sddip.model.Branching;

/** The forward pass: runs the policy of the cuts through the whole tree, merging equal states. */
final class Sweep {
  /** Outcomes that the risk measure ignores today keep this share of their probability. */
  private static final double PLAIN_SHARE = 0.05;

  private static final double LOOSEST = 30;

  private final Context context;
  private final PolicyTable table;
  private final Funnel funnel;
  private final double tolerance;
  private final List<List<Move>> arriving;
  private final List<List<Visit>> visits;

  Sweep(Context context, PolicyTable table, Funnel funnel) {
    this.context = context;
    this.table = table;
    tolerance = context.tolerance();
    this.funnel = funnel;
    arriving = context.levels().lists();
    visits = context.levels().lists();
  }

  /** Updates both bounds, and returns the states reached at each level. */
  List<List<Visit>> run() {
    Vertex root = table.root();
    expand(0, Map.of(root, Map.of(new StateKey(root.state()), new Arrival(root.state(), 1))));
    context.raiseLowerBound(
        visits.get(0).get(0).decisions().stream().mapToDouble(Decision::bound).toArray());
    for (int level = 1; level < arriving.size() && !context.run().mustStop(); level++) {
      Map<Vertex, Map<StateKey, Arrival>> reached = new LinkedHashMap<>();
      for (Move move : funnel.narrow(arriving.get(level))) {
        double[] lifted = move.decision().outgoing();
        reached
            .computeIfAbsent(move.to(), unused -> new LinkedHashMap<>())
            .merge(new StateKey(lifted), new Arrival(lifted, move.weight()), Arrival::plus);
      }
      expand(level, reached);
    }
    Plan plan = table.bestPlan();
    if (plan != null) {
      context.run().draft().offer(plan);
    }
    return visits;
  }

  /** One of the lifted states that stand for a vertex. */
  private record Arrival(double[] lifted, double weight) {
    Arrival plus(Arrival other) {
      return new Arrival(lifted, weight + other.weight);
    }
  }

  private void expand(int level, Map<Vertex, Map<StateKey, Arrival>> reached) {
    List<Task.Decide> tasks = new ArrayList<>();
    // An error counts by its weight, so a rare state may be solved more loosely than a likely one.
    double spread =
        reached.values().stream().mapToDouble(arrivals -> Math.sqrt(weight(arrivals))).sum();
    reached.forEach(
        (vertex, arrivals) -> {
          double own = tolerance * Math.min(LOOSEST, 1 / (spread * Math.sqrt(weight(arrivals))));
          Arrays.stream(vertex.branching().nodes())
              .forEach(node -> tasks.add(new Task.Decide(node, vertex.state(), own)));
        });
    Iterator<Decision> answers = context.dispatcher().run(tasks).iterator();
    reached.forEach(
        (vertex, arrivals) -> {
          List<Decision> decisions =
              Stream.generate(answers::next).limit(vertex.branching().size()).toList();
          double[] shares = shares(vertex, decisions);
          for (Arrival arrival : arrivals.values()) {
            visits
                .get(level)
                .add(
                    new Visit(
                        vertex.branching(),
                        arrival.lifted,
                        Arrays.stream(shares).map(share -> share * arrival.weight).toArray(),
                        decisions));
          }
          double weight = weight(arrivals);
          vertex.visit(context.run().draft().iterations);
          for (int k = 0; k < shares.length; k++) {
            move(vertex, k, weight * shares[k], decisions.get(k));
          }
        });
  }

  private static double weight(Map<StateKey, Arrival> arrivals) {
    return arrivals.values().stream().mapToDouble(Arrival::weight).sum();
  }

  private void move(Vertex from, int outcome, double weight, Decision decision) {
    double[] values = decision.values();
    if (values != null) {
      Vertex to = table.add(from, outcome, values);
      if (!to.branching().isEnd()) {
        arriving
            .get(context.levels().of(to.branching()))
            .add(new Move(from, outcome, weight, decision, to));
      }
    }
  }

  /** Weighs the outcomes as the risk measure does at the lower bounds and at the plan's values. */
  private double[] shares(Vertex vertex, List<Decision> decisions) {
    Branching branching = vertex.branching();
    Plan plan = vertex.plan();
    double[] low =
        context
            .knowledge()
            .weights(branching, decisions.stream().mapToDouble(Decision::bound).toArray());
    double[] high =
        plan == null
            ? low
            : context
                .knowledge()
                .weights(
                    branching,
                    plan.steps().stream()
                        .mapToDouble(step -> step.cost() + step.next().value())
                        .toArray());
    return IntStream.range(0, low.length)
        .mapToDouble(
            k ->
                PLAIN_SHARE * branching.probabilities()[k]
                    + (1 - PLAIN_SHARE) * (low[k] + high[k]) / 2)
        .toArray();
  }
}
