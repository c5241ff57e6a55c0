package org.sddip.internal.engine.inner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sddip.internal.engine.context.Context;
import org.sddip.internal.engine.outcomes.Outcomes;
import org.sddip.internal.engine.outcomes.Visit;
import org.sddip.internal.stage.shared.InnerDecision;
import org.sddip.internal.task.Questions;
import org.sddip.model.Branching;

/**
 * The first upper bound on a cyclic graph, where no future comes last. It assumes the cuts' values
 * at some states from which every outcome can end among those same states. If no outcome then
 * exceeds what was assumed by more than r, adding r for each stage to come makes all values bounds.
 */
final class Closure {
  private static final int MOST_GROWTH = 20;
  private static final int SPARE_POINTS = 500;

  private final Context context;
  private final Outcomes outcomes;
  private final Map<Integer, PointTable> tables = new LinkedHashMap<>();

  Closure(Context context, Outcomes outcomes, List<PointTable> tables) {
    this.context = context;
    this.outcomes = outcomes;
    tables.forEach(table -> this.tables.put(table.branching().index(), table));
  }

  /** Returns whether the start has a bound. If not, the tables' values mean nothing. */
  boolean run(Collection<List<Visit>> fresh) {
    List<Visit> open = new ArrayList<>();
    tables
        .values()
        .forEach(
            table ->
                IntStream.range(0, table.size())
                    .forEach(p -> open.add(new Visit(table.branching(), table.state(p)))));
    fresh.forEach(open::addAll);
    List<Visit> live = new ArrayList<>(Visit.distinct(open));
    live.forEach(this::assume);
    int most = 2 * live.size() + SPARE_POINTS;
    for (int round = 0; !live.isEmpty() && !context.run().mustStop(); round++) {
      tables.values().forEach(PointTable::publish);
      List<List<InnerDecision>> answers =
          outcomes.ask(live, new Questions.Above(context.tolerance()));
      double excess = 0;
      List<Visit> stranded = new ArrayList<>();
      for (int v = 0; v < live.size(); v++) {
        PointTable table = tableOf(live.get(v));
        double own = table.test(table.find(live.get(v).state()), new Backup(answers.get(v)));
        excess = Math.max(excess, own);
        if (!(own < Double.POSITIVE_INFINITY)) {
          stranded.add(live.get(v));
        }
      }
      if (stranded.isEmpty()) {
        return lift(live, excess);
      }
      List<Visit> more =
          round < MOST_GROWTH && live.size() < most ? successors(stranded) : List.of();
      more.forEach(this::assume);
      live.addAll(more);
      if (more.isEmpty()) {
        stranded.forEach(visit -> tableOf(visit).assume(visit.state(), Double.POSITIVE_INFINITY));
        live.removeAll(new HashSet<>(stranded));
      }
    }
    return false;
  }

  /** Returns the new states to which the cuts lead from some. */
  private List<Visit> successors(List<Visit> visits) {
    List<List<Questions.Estimate>> answers =
        outcomes.ask(visits, new Questions.Below(context.tolerance()));
    List<Visit> reached = new ArrayList<>();
    for (int v = 0; v < visits.size(); v++) {
      int[] nodes = visits.get(v).branching().nodes();
      for (int k = 0; k < nodes.length; k++) {
        Branching next = context.problem().node(nodes[k]).next();
        if (!next.isEnd() && answers.get(v).get(k).isSolved()) {
          reached.add(outcomes.visit(next, answers.get(v).get(k).state()));
        }
      }
    }
    return Visit.distinct(reached).stream()
        .filter(visit -> tableOf(visit).find(visit.state()) < 0)
        .limit(SPARE_POINTS)
        .toList();
  }

  private void assume(Visit visit) {
    double value = context.approximation().future(visit.branching(), visit.state());
    tableOf(visit).assume(visit.state(), Double.isFinite(value) ? value : 0);
  }

  private boolean lift(List<Visit> live, double excess) {
    for (Visit visit : live) {
      PointTable table = tableOf(visit);
      double stages = context.levels().toCome(visit.branching());
      table.assume(
          visit.state(),
          table.value(table.find(visit.state())) + (excess + context.tolerance()) * stages);
    }
    return live.stream().anyMatch(visit -> visit.key().equals(outcomes.start().key()));
  }

  private PointTable tableOf(Visit visit) {
    return Objects.requireNonNull(tables.get(visit.branching().index()));
  }
}
