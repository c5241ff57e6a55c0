package org.sddip.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.store.Store;
import org.sddip.internal.strategy.LargestGaps;
import org.sddip.internal.task.Question;
import org.sddip.model.Branching;
import org.sddip.spi.CutFamily;
import org.sddip.spi.TrialSelector;

/** The backward pass: cuts, last stage first, where the probability-weighted gap is largest. */
final class BackwardPass {
  /** A trial state is not worth starting on with less work than this for each non-zero. */
  private static final int LEAST_WORK_BY_ENTRY = 30_000;

  /** Tasks are uneven, so threads need this many to end together. */
  private static final int LEAST_BATCH = 12;

  /** A node at a lifted state, and how far the cuts lie below its value there. */
  private record Target(int node, double[] state, double weight, double gap) {
    Target plus(Target other) {
      return new Target(node, state, weight + other.weight, gap);
    }
  }

  final StateRefinement refinement;

  /** Whether more work would have been used. */
  boolean shortOfWork;

  private final Context context;
  private final Store store;
  private final List<CutFamily> families;
  private final double tolerance;
  private final boolean everywhere;
  private double work;
  private int solved;

  /** Takes whether to cut at every trial state, unless the user has named a selector. */
  BackwardPass(Context context, List<CutFamily> families, boolean everywhere) {
    this.context = context;
    this.families = families;
    this.everywhere = everywhere;
    store = context.store;
    tolerance = context.tolerance();
    refinement = new StateRefinement(context);
  }

  /**
   * Cuts with about this much work at most. Where that affords only a few states of a stage, the
   * stage before does not wait for them.
   */
  void run(List<TrialPoint> points, double budget) {
    List<List<TrialPoint>> levels = context.stages.sort(points, TrialPoint::branching);
    long leastWork = LEAST_WORK_BY_ENTRY * context.largestStage;
    // Only a cycle leads back to the first level.
    int first = context.problem.isCyclic() ? 0 : 1;
    double end = context.work() + budget;
    double promised = 0;
    Batch batch = new Batch();
    List<TrialPoint> waiting = new ArrayList<>();
    for (int level = levels.size() - 1; level >= first && !context.mustStop(); level--) {
      List<Target> targets = select(levels.get(level));
      // What later stages have left over, or overspent, falls to this one and those before it.
      double share = Math.max(0, end - context.work() - promised) / (level + 1 - first);
      double usual = Math.min(leastWork / 3.0, context.trials.workByTarget);
      int affordable = (int) Math.max(1, Math.min(targets.size(), share / usual));
      boolean rationed = affordable < targets.size();
      long each = Math.max(leastWork, (long) (3 * share) / affordable);
      Question<TrialResult> cut = Question.cut(families, tolerance, each);
      for (Target target : targets.subList(0, Math.min(affordable, targets.size()))) {
        batch.add(target.node, target.state, cut, made -> enter(target, made));
      }
      shortOfWork |= rationed;
      waiting.addAll(levels.get(level));
      promised += share;
      if (!rationed || batch.size() >= LEAST_BATCH || level == first) {
        solve(batch);
        waiting.forEach(at -> context.cutLog.aggregate(at, tolerance / 4));
        waiting.clear();
        batch = new Batch();
        promised = 0;
      }
    }
  }

  private void solve(Batch batch) {
    long start = context.work();
    context.solve(batch);
    work += context.work() - start;
    solved += batch.size();
    context.trials.workByTarget =
        solved < LEAST_BATCH ? context.trials.workByTarget : work / solved;
  }

  private void enter(Target target, TrialResult result) {
    result.cuts().forEach(made -> context.cutLog.enter(target.node, made));
    shortOfWork |= result.cutShort();
    refinement.note(target.weight, result);
  }

  private List<Target> select(List<TrialPoint> points) {
    Map<Map.Entry<Integer, StateKey>, Target> targets = new LinkedHashMap<>();
    for (TrialPoint at : points) {
      for (int k = 0; k < at.nodes().length; k++) {
        int node = at.nodes()[k];
        double[] state = store.seenBy(context.node(node), at.state());
        Decision decision = at.decisions().isEmpty() ? Decision.none(0) : at.decisions().get(k);
        double gap = gap(node, state, decision);
        if (gap > tolerance && at.weights()[k] > 0) {
          Target target = new Target(node, state, at.weights()[k], gap);
          targets.merge(Map.entry(node, new StateKey(state)), target, Target::plus);
        }
      }
    }
    List<Target> all = List.copyOf(targets.values());
    TrialSelector selector = context.options.trialSelector();
    if (selector == null && everywhere) {
      return all;
    }
    double[] weights = all.stream().mapToDouble(Target::weight).toArray();
    double[] gaps = all.stream().mapToDouble(Target::gap).toArray();
    int[] chosen = (selector == null ? new LargestGaps() : selector).select(weights, gaps);
    return Arrays.stream(chosen).mapToObj(all::get).toList();
  }

  /** Values a decision under the cuts that the later stages have just gained. */
  private double gap(int node, double[] state, Decision decision) {
    Branching next = context.node(node).next();
    if (!decision.isSolved() || store.rulesOut(next, decision.outgoing())) {
      return Double.POSITIVE_INFINITY;
    }
    double value = decision.cost() / context.setup.unit + store.costToGo(next, decision.outgoing());
    return value - store.optimality(node).highest(state).value();
  }
}
