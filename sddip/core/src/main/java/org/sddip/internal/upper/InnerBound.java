package org.sddip.internal.upper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.node.InnerDecision;
import org.sddip.internal.run.Setting;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;

/** The proved upper bound: values trial states under the inner approximation, backward. */
final class InnerBound {
  private static final int MOST_IN_A_BATCH = 20_000;
  private static final int MOST_REFRESHES = 5000;

  /** The first sweeps are to be quick. */
  private static final int ALL_CORNERS_AT = 5;

  /** A branching's points share this weight besides, for what other policies would rest on. */
  private static final double STRAY_WEIGHT = 0.1;

  private final Context context;
  private final List<PointTable> tables = new ArrayList<>();

  /** The tables of the branchings that are not the end, last stage first. */
  private final List<PointTable> backward = new ArrayList<>();

  private final TrialPoint start;
  private boolean begun;

  InnerBound(Context context) {
    this.context = context;
    start = context.trimmed(context.problem.root(), context.problem.initialState());
    List<Branching> all = context.problem.branchings();
    all.forEach(each -> tables.add(new PointTable(context.store, each, tables)));
    context.stages.branchings().stream()
        .flatMap(List::stream)
        .forEach(each -> backward.add(tables.get(each.index())));
    Collections.reverse(backward);
    begun = tables.stream().anyMatch(table -> !table.points.isEmpty());
  }

  boolean isGrounded() {
    return Double.isFinite(context.draft.innerBound) || (begun && !context.problem.isCyclic());
  }

  void add(TrialPoint at) {
    tables.get(at.branching().index()).pending.add(at);
  }

  /** Forgets all but the latest states noted for each branching. */
  void keepLatest(int count) {
    tables.forEach(t -> t.pending.subList(0, Math.max(0, t.pending.size() - count)).clear());
  }

  /** Returns about how many outcomes the next sweep would solve. */
  long size() {
    long fresh =
        backward.stream().mapToLong(t -> (long) t.pending.size() * t.branching.size()).sum();
    return (long) ((1 + context.value(Setting.BOUND_REVALUED)) * fresh);
  }

  /** Takes the number of this sweep, from 1. */
  void sweep(int number) {
    if (!begun && context.setup.fixesIntegers && !context.store.mixesPoints(start.branching())) {
      FixedIntegers.choose(context, backward.stream().flatMap(t -> t.pending.stream()).toList());
    }
    if (!begun) {
      new InnerRays(context).run();
      begun = true;
    }
    add(start);
    if (Double.isInfinite(context.draft.innerBound) || number == ALL_CORNERS_AT) {
      boolean sparing = number < ALL_CORNERS_AT;
      backward.forEach(t -> t.pending.addAll(Corners.of(context, t.branching, sparing)));
    }
    if (context.setup.fixesIntegers) {
      backward.forEach(t -> t.pending.addAll(Corners.beside(context, t.branching, t.pending)));
    }
    // The states that the other side meets meanwhile are left to the next sweep.
    Map<PointTable, List<TrialPoint>> due = new LinkedHashMap<>();
    backward.forEach(table -> due.put(table, table.takeDue(context.value(Setting.BOUND_REVALUED))));
    if (isGrounded()) {
      due.forEach(this::value);
    } else if (!new Closure(context, tables, start).run(due.values())) {
      return;
    }
    for (int round = 0; context.problem.isCyclic() && round < MOST_REFRESHES; round++) {
      double fall = backward.stream().mapToDouble(PointTable::refresh).max().orElse(0);
      if (fall <= context.tolerance() / 100 || context.mustStop()) {
        break;
      }
    }
    backward.forEach(PointTable::publish);
    conclude();
  }

  private void value(PointTable table, List<TrialPoint> due) {
    table.refresh();
    int most = Math.max(16, MOST_IN_A_BATCH / table.branching.size());
    for (int from = 0; from < due.size() && !context.mustStop(); from += most) {
      List<TrialPoint> some = due.subList(from, Math.min(due.size(), from + most));
      List<List<InnerDecision>> answers = context.ask(some, Question.above(context.tolerance()));
      for (int v = 0; v < some.size(); v++) {
        table.offer(some.get(v).state(), answers.get(v));
      }
    }
    table.publish();
  }

  private void conclude() {
    tables.forEach(table -> table.points.forEach(point -> point.weight = 0));
    PointTable.Entry first = tables.get(0).find(start.state());
    if (first != null) {
      context.draft.innerBound =
          Math.min(context.draft.innerBound, context.setup.unit * first.value);
      first.weight = 1;
    }
    for (int t = backward.size() - 1; t >= 0; t--) {
      backward.get(t).spreadWeights(STRAY_WEIGHT / backward.get(t).points.size());
    }
  }
}
