package org.sddip.internal.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sddip.internal.node.Decision;
import org.sddip.internal.node.TrialResult;
import org.sddip.internal.schedule.Batch;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.task.Question;

/**
 * Cuts at all outcomes of a trial state, unless it is infeasible. One cut is enough to say so, so
 * while states are being cut off, the outcomes that did that last are asked first and alone.
 */
final class FeasibilityFirst {
  private static final int FIRST_LOT = 2;

  /** With smaller stage problems, another trial state costs more than all the outcomes do. */
  static final long LEAST_SIZE = 5000;

  private final Context context;

  /** By node, the latest trial that it cut off. */
  private final Map<Integer, Integer> cutOff = new HashMap<>();

  private int trials;
  private int lastCutOff;

  FeasibilityFirst(Context context) {
    this.context = context;
  }

  /** Returns an answer for each outcome, which says nothing where that was not asked. */
  List<Decision> ask(TrialPoint at, Question<Decision> cut) {
    int[] nodes = at.nodes();
    boolean wary = lastCutOff == trials++ && context.largestStage >= LEAST_SIZE;
    List<Decision> answers =
        new ArrayList<>(Collections.nCopies(nodes.length, Decision.none(Double.NEGATIVE_INFINITY)));
    List<Integer> order =
        IntStream.range(0, nodes.length)
            .boxed()
            .sorted(Comparator.comparingInt(k -> wary ? -cutOff.getOrDefault(nodes[k], 0) : 0))
            .toList();
    for (int from = 0, to = wary ? FIRST_LOT : nodes.length;
        from < nodes.length && lastCutOff < trials;
        from = to, to *= 3) {
      Batch batch = new Batch();
      for (int k : order.subList(from, Math.min(to, nodes.length))) {
        batch.add(nodes[k], at.state(), cut, answer -> answers.set(k, noted(nodes[k], answer)));
      }
      context.solve(batch);
    }
    return answers;
  }

  private Decision noted(int node, Decision answer) {
    TrialResult.Made made = answer.cut();
    if (made != null && made.cut().feasibility()) {
      lastCutOff = trials;
      cutOff.put(node, trials);
    }
    return answer;
  }
}
