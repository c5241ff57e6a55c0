package org.sddip.internal.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.store.Update;

/** Adds binary states at the nodes where a backward pass found a gap that no cut can close. */
final class StateRefinement {
  /** A node is refined if it promises at least this share of what the best one does. */
  private static final double LEAST_PROMISE = 0.3;

  private static final double TWO_STAGE_RATIO = 200;

  private static final int TWO_STAGE_STATES = 8;

  private final Context context;
  private final Map<Update.Split, Double> promise = new LinkedHashMap<>();
  private double lifted;
  private double blocked;

  StateRefinement(Context context) {
    this.context = context;
  }

  void note(double weight, TrialResult cutting) {
    lifted += weight * cutting.cuts().stream().mapToDouble(TrialResult.Made::lift).sum();
    blocked += weight * cutting.blocked();
    // An infeasible state that cannot be cut off outweighs any gap.
    double stake =
        Double.isFinite(cutting.blocked()) ? weight * cutting.blocked() : 1 + context.magnitude();
    cutting
        .candidates()
        .forEach((split, score) -> promise.merge(split, stake * score, Double::sum));
  }

  /** Once more is blocked than cuts still gain, adds the best state of each node that matters. */
  void refine() {
    // Each added state slows the one first stage that all outcomes of a second wait for.
    boolean twoStages = context.stages.count == 2;
    double patience = twoStages ? TWO_STAGE_RATIO : 1;
    if (promise.isEmpty() || blocked < patience * lifted) {
      return;
    }
    List<Map.Entry<Update.Split, Double>> ranked = new ArrayList<>(promise.entrySet());
    ranked.sort(Comparator.comparingDouble(entry -> -entry.getValue()));
    int most = twoStages ? TWO_STAGE_STATES : Integer.MAX_VALUE;
    Set<Integer> refined = new HashSet<>();
    for (Map.Entry<Update.Split, Double> entry : ranked) {
      if (refined.size() < most
          && entry.getValue() >= LEAST_PROMISE * ranked.get(0).getValue()
          && refined.add(entry.getKey().node())) {
        context.store.apply(entry.getKey());
      }
    }
  }
}
