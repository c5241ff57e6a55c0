package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;

/**
 * The first upper bound on a cyclic graph, where no stage comes last. It assumes the cuts' values
 * at some states from which every outcome can end among those same states. If no outcome then
 * exceeds what was assumed by more than r, adding r for each stage to come makes all values bounds.
 */
record Closure(Context context, List<PointTable> tables, TrialPoint start) {
  private static final int MOST_GROWTH = 20;
  private static final int SPARE_POINTS = 500;

  /** Returns whether the start has a bound. If not, the tables' values mean nothing. */
  boolean run(Collection<List<TrialPoint>> fresh) {
    List<TrialPoint> open = new ArrayList<>();
    for (PointTable table : tables) {
      table.points.forEach(point -> open.add(TrialPoint.of(table.branching, point.state)));
    }
    fresh.forEach(open::addAll);
    List<TrialPoint> live = new ArrayList<>(TrialPoint.distinct(open));
    live.forEach(this::assume);
    int most = 2 * live.size() + SPARE_POINTS;
    for (int round = 0; !live.isEmpty() && !context.mustStop(); round++) {
      tables.forEach(PointTable::publish);
      List<List<InnerDecision>> answers = context.ask(live, Question.above(context.tolerance()));
      double excess = 0;
      List<TrialPoint> stranded = new ArrayList<>();
      for (int v = 0; v < live.size(); v++) {
        PointTable.Entry point = point(live.get(v));
        point.restOn(answers.get(v));
        double own = table(live.get(v)).backedValue(point) - point.value;
        excess = Math.max(excess, own);
        if (!(own < Double.POSITIVE_INFINITY)) {
          stranded.add(live.get(v));
        }
      }
      if (stranded.isEmpty()) {
        return lift(live, excess + context.tolerance());
      }
      List<TrialPoint> more =
          round < MOST_GROWTH && live.size() < most ? successors(stranded) : List.of();
      more.forEach(this::assume);
      live.addAll(more);
      if (more.isEmpty()) {
        stranded.forEach(at -> point(at).value = Double.POSITIVE_INFINITY);
        live.removeAll(new HashSet<>(stranded));
      }
    }
    return false;
  }

  /** Returns the new states to which the cuts lead from some. */
  private List<TrialPoint> successors(List<TrialPoint> points) {
    List<List<Decision>> answers = context.ask(points, Question.solve(context.tolerance()));
    List<TrialPoint> reached = new ArrayList<>();
    for (int p = 0; p < points.size(); p++) {
      for (int k = 0; k < answers.get(p).size(); k++) {
        Branching next = context.node(points.get(p).nodes()[k]).next();
        if (!next.isEnd() && answers.get(p).get(k).isSolved()) {
          reached.add(context.trimmed(next, answers.get(p).get(k).outgoing()));
        }
      }
    }
    reached.removeIf(at -> table(at).find(at.state()) != null);
    return TrialPoint.distinct(reached).stream().limit(SPARE_POINTS).toList();
  }

  private void assume(TrialPoint at) {
    double value = context.store.costToGo(at.branching(), at.state());
    point(at).value = Double.isFinite(value) ? value : 0;
  }

  private boolean lift(List<TrialPoint> live, double excess) {
    live.forEach(at -> point(at).value += excess * context.stages.toCome(at.branching()));
    return live.stream().anyMatch(at -> at.key().equals(start.key()));
  }

  private PointTable.Entry point(TrialPoint at) {
    return table(at).at(at.state());
  }

  private PointTable table(TrialPoint at) {
    return tables.get(at.branching().index());
  }
}
