package org.sddip.internal.upper;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.internal.node.Decision;
import org.sddip.internal.schedule.Context;
import org.sddip.internal.schedule.TrialPoint;
import org.sddip.internal.store.Siblings;
import org.sddip.internal.store.Update;
import org.sddip.internal.task.Question;
import org.sddip.model.Node;
import org.sddip.model.Variable;

/**
 * Fixes the integers of the later stages for the inner approximation, at what the cuts mostly
 * decide. The policies that keep to them have a convex cost-to-go, so their points can be mixed.
 */
final class FixedIntegers {
  private FixedIntegers() {}

  /** Takes some states that the policy of the cuts reaches. */
  static void choose(Context context, List<TrialPoint> states) {
    List<List<Decision>> answers =
        context.ask(states, Question.decide(context.tolerance(), context.workLimit()));
    Siblings siblings = Siblings.of(context.problem);
    Map<Integer, double[]> sums = new HashMap<>();
    double[] counts = new double[context.problem.nodes().size()];
    for (int p = 0; p < states.size(); p++) {
      for (int k = 0; k < answers.get(p).size(); k++) {
        double[] values = answers.get(p).get(k).values();
        int first = siblings.first(states.get(p).nodes()[k]);
        if (values != null) {
          Vectors.add(sums.computeIfAbsent(first, unused -> new double[values.length]), 1, values);
          counts[first]++;
        }
      }
    }
    for (Node node : context.problem.nodes()) {
      int first = siblings.first(node.index());
      double[] sum = sums.getOrDefault(first, new double[node.model().costs().length]);
      int[] integers = node.stage() == 0 ? new int[0] : Programs.decidedIntegers(node.model());
      double[] values = new double[integers.length];
      Arrays.setAll(
          values,
          k -> {
            Variable own = node.model().variables().get(integers[k]);
            double mean = Math.round(sum[own.index()] / Math.max(1, counts[first]));
            return Math.max(own.lower(), Math.min(own.upper(), mean));
          });
      context.store.apply(new Update.Fixing(node.index(), integers, values));
    }
  }
}
