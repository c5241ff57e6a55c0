package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.Task;
import org.sddip.model.State;

/**
 * Keeps a sweep narrow where states do not recombine by themselves. The likeliest states are kept,
 * and decisions that lead elsewhere are steered into them, as long as that costs little.
 */
final class Funnel {
  /** The states of a level that are kept without a try at steering. */
  private static final int WIDTH = 8;

  /** The most subproblems in a level. A sweep that needs more gives no plan. */
  private static final int MOST_SUBPROBLEMS = 3000;

  /** The share of the gap that steering may cost, over all stages. */
  private static final double REGRET_SHARE = 0.15;

  /** A wider relative gap allows no more regret, or a poor plan would excuse the next. */
  private static final double WIDE_GAP = 0.01;

  /** Over budget, steering may cost this many times the allowance. */
  private static final double FORCED = 20;

  /** Steering that works less than once in this many tries gets one round a level. */
  private static final int FUTILE = 20;

  private final Context context;
  private final PolicyTable table;
  private final double allowance;
  private final int budget;
  private boolean complete;
  private boolean forced;
  private long tried;
  private long steered;

  /**
   * Sets up one sweep's funnel.
   *
   * @param budget the subproblems beyond which dearer steering is accepted; with none, only the
   *     likeliest states are followed, and the sweep gives no plan unless they are all
   */
  Funnel(Context context, PolicyTable table, int budget) {
    this.context = context;
    this.table = table;
    this.budget = budget;
    complete = budget > 0;
    allowance =
        REGRET_SHARE
            * Math.min(context.gap(), WIDE_GAP * context.magnitude())
            / context.levels().count();
  }

  /** Returns whether no move has been left out. */
  boolean isComplete() {
    return complete;
  }

  /** Returns whether a larger budget would have saved more than the allowed regret. */
  boolean wasForced() {
    return forced;
  }

  /** Returns the moves to follow, which lead to few vertices. */
  List<Move> narrow(List<Move> moves) {
    List<Inflow> rest =
        moves.stream()
            .collect(Collectors.groupingBy(Move::to, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Inflow::new)
            .sorted(Comparator.comparingDouble(inflow -> -inflow.weight()))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Inflow> kept = take(rest, WIDTH);

    if (complete && !rest.isEmpty()) {
      Set<Integer> futures =
          kept.stream()
              .map(inflow -> inflow.vertex().branching().index())
              .collect(Collectors.toCollection(HashSet::new));
      rest.removeIf(inflow -> futures.add(inflow.vertex().branching().index()) && kept.add(inflow));
      tried = 0;
      steered = 0;
      steer(rest, kept);
      keepWhereSteeringIsDear(rest, kept);
    }

    if (!complete) {
      return kept.stream().limit(WIDTH).flatMap(inflow -> inflow.moves().stream()).toList();
    }
    return Stream.concat(kept.stream().map(Inflow::moves), rest.stream().map(Inflow::steered))
        .flatMap(List::stream)
        .toList();
  }

  /** Moves inflows from the rest to the kept, in rounds, each of which gives more to steer into. */
  private void keepWhereSteeringIsDear(List<Inflow> rest, List<Inflow> kept) {
    int outcomes = kept.get(0).vertex().branching().size();
    int affordable = Math.max(WIDTH, budget / (context.levels().count() * outcomes));
    int most = Math.max(4 * affordable, MOST_SUBPROBLEMS / outcomes);
    while (!context.run().mustStop()) {
      rest.sort(Comparator.comparingDouble(inflow -> -inflow.regret()));
      boolean anyPlanWillDo = kept.size() >= most || context.run().draft().plan == null;
      double forcedRegret = anyPlanWillDo ? Double.MAX_VALUE : FORCED * allowance;
      int dear = countDear(rest, kept.size() < affordable ? allowance : forcedRegret);
      if (dear == 0) {
        forced |= countDear(rest, allowance) > 0;
        return;
      }
      if (kept.size() >= most) {
        complete = false;
        return;
      }
      int room = kept.size() < affordable ? affordable - kept.size() : kept.size() / 2;
      List<Inflow> added = take(rest, Math.min(dear, Math.min(2 * kept.size(), room)));
      kept.addAll(added);
      if (steered * FUTILE >= tried) {
        steer(rest.subList(0, dear - added.size()), added);
      }
    }
  }

  /** Returns how many inflows, dearest first, must be kept for the others' regret to be allowed. */
  private static int countDear(List<Inflow> dearestFirst, double allowed) {
    double regret = 0;
    for (int dear = dearestFirst.size(); dear > 0; dear--) {
      regret += dearestFirst.get(dear - 1).regret();
      if (regret > allowed) {
        return dear;
      }
    }
    return 0;
  }

  private static List<Inflow> take(List<Inflow> from, int most) {
    List<Inflow> first = from.subList(0, Math.min(most, from.size()));
    List<Inflow> taken = new ArrayList<>(first);
    first.clear();
    return taken;
  }

  private void steer(List<Inflow> inflows, List<Inflow> destinations) {
    List<Task.Steer> tasks = new ArrayList<>();
    double tolerance = context.tolerance();
    for (Inflow inflow : inflows) {
      List<double[]> nearestFirst = nearestFirst(destinations, inflow.vertex());
      inflow
          .moves()
          .forEach(
              move ->
                  tasks.add(
                      new Task.Steer(move.node(), move.from().state(), nearestFirst, tolerance)));
    }
    tried += tasks.size();
    Iterator<Decision> answers = context.dispatcher().run(tasks).iterator();
    for (Inflow inflow : inflows) {
      for (int m = 0; m < inflow.moves().size(); m++) {
        Decision decision = answers.next();
        Move move = inflow.moves().get(m);
        double[] values = decision.values();
        if (values != null) {
          steered++;
          inflow.offer(
              m,
              new Move(
                  move.from(),
                  move.outcome(),
                  move.weight(),
                  decision,
                  table.add(move.from(), move.outcome(), values)));
        }
      }
    }
  }

  private List<double[]> nearestFirst(List<Inflow> destinations, Vertex own) {
    return destinations.stream()
        .map(Inflow::vertex)
        .filter(vertex -> vertex.branching().index() == own.branching().index())
        .map(vertex -> Map.entry(distance(vertex.state(), own.state()), vertex.state()))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private double distance(double[] one, double[] other) {
    double sum = 0;
    for (State state : context.problem().states()) {
      double range = state.upper() - state.lower();
      double apart = Math.abs(one[state.index()] - other[state.index()]);
      sum += Double.isFinite(range) && range > 0 ? apart / range : apart;
    }
    return sum;
  }
}
