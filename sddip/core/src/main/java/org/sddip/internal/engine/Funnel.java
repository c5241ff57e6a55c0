package org.sddip.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.stage.Decision;
import org.sddip.internal.task.Task;
import org.sddip.model.State;

/**
 * Keeps a sweep narrow where states do not recombine by themselves. The likeliest states are kept,
 * and decisions that lead elsewhere are steered into them, as long as that costs little.
 */
final class Funnel {
  /** The share of the gap that steering may cost, over all stages. */
  private static final double REGRET_SHARE =
      Double.parseDouble(System.getProperty("regret", "0.15"));

  /** Up to this many times the width, states are kept because steering is dear. */
  private static final int DEAR = Integer.getInteger("dear", 4);

  /** Up to this many times the width, states are kept because steering fails. */
  private static final int IMPOSSIBLE = 16;

  /** The moves into one vertex, and the best steered move found for each. */
  private static final class Group {
    final List<Move> moves;
    final @Nullable Move[] steered;

    Group(List<Move> moves) {
      this.moves = moves;
      steered = new Move[moves.size()];
    }

    Vertex vertex() {
      return moves.get(0).to();
    }

    double weight() {
      return moves.stream().mapToDouble(Move::weight).sum();
    }

    double regret() {
      double sum = 0;
      for (int m = 0; m < steered.length; m++) {
        Move other = steered[m];
        sum +=
            other == null
                ? Double.POSITIVE_INFINITY
                : other.weight()
                    * Math.max(0, other.decision().value() - moves.get(m).decision().value());
      }
      return sum;
    }
  }

  private final Context context;
  private final PolicyTable table;
  private final int width;
  private final double tolerance;
  private final double allowance;
  private boolean overflowed;

  Funnel(Context context, PolicyTable table, int width) {
    this.context = context;
    this.table = table;
    this.width = width;
    tolerance = context.tolerance();
    allowance = REGRET_SHARE * context.gap() / context.levels().count();
  }

  boolean overflowed() {
    return overflowed;
  }

  /** Returns the moves to follow, which lead to few vertices. */
  List<Move> narrow(List<Move> moves) {
    List<Group> rest =
        moves.stream()
            .collect(Collectors.groupingBy(Move::to, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Group::new)
            .sorted(Comparator.comparingDouble(group -> -group.weight()))
            .collect(Collectors.toCollection(ArrayList::new));
    // Each future needs a state of its own, which does not count against the width.
    long futures = moves.stream().map(move -> move.to().branching().index()).distinct().count();
    List<Move> followed = new ArrayList<>();
    int kept = 0;
    while (!rest.isEmpty() && !context.run().mustStop()) {
      double regret = rest.stream().mapToDouble(Group::regret).sum();
      if (regret <= allowance
          || kept - futures >= (long) width * (Double.isFinite(regret) ? DEAR : IMPOSSIBLE)) {
        overflowed |= !Double.isFinite(regret);
        rest.forEach(
            group -> Arrays.stream(group.steered).filter(Objects::nonNull).forEach(followed::add));
        break;
      }
      rest.sort(Comparator.comparingDouble(group -> -group.regret()));
      List<Group> keeping =
          rest.subList(0, Math.min(rest.size(), kept == 0 ? width : Math.max(width / 2, kept / 4)));
      List<Vertex> destinations = keeping.stream().map(Group::vertex).toList();
      keeping.forEach(group -> followed.addAll(group.moves));
      kept += keeping.size();
      keeping.clear();
      steer(rest, destinations);
    }
    return followed;
  }

  private void steer(List<Group> groups, List<Vertex> destinations) {
    List<Task.Steer> tasks = new ArrayList<>();
    for (Group group : groups) {
      Vertex own = group.vertex();
      List<double[]> nearestFirst =
          destinations.stream()
              .filter(vertex -> vertex.branching().index() == own.branching().index())
              .map(Vertex::state)
              .sorted(Comparator.comparingDouble(state -> distance(state, own.state())))
              .toList();
      group.moves.forEach(
          move ->
              tasks.add(new Task.Steer(move.node(), move.from().state(), nearestFirst, tolerance)));
    }
    Iterator<Decision> answers = context.dispatcher().run(tasks).iterator();
    for (Group group : groups) {
      for (int m = 0; m < group.steered.length; m++) {
        Decision decision = answers.next();
        Move move = group.moves.get(m);
        Move known = group.steered[m];
        double[] values = decision.values();
        if (values != null && (known == null || decision.value() < known.decision().value())) {
          group.steered[m] =
              new Move(
                  move.from(),
                  move.outcome(),
                  move.weight(),
                  decision,
                  table.add(move.from(), move.outcome(), values));
        }
      }
    }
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
