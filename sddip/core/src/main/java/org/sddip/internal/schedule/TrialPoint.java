package org.sddip.internal.schedule;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.internal.node.Decision;
import org.sddip.internal.store.StateKey;
import org.sddip.model.Branching;

/**
 * A lifted state at which the outcomes of a branching are solved.
 *
 * @param weights for each outcome, the risk-adjusted probability of meeting it here; 0 to leave it
 *     out
 * @param decisions for each outcome, the best decision under the cuts; empty where they were not
 *     all solved
 */
public record TrialPoint(
    Branching branching, double[] state, double[] weights, List<Decision> decisions) {

  public static TrialPoint of(Branching branching, double[] state) {
    return new TrialPoint(branching, state, branching.probabilities(), List.of());
  }

  /** Returns the trial states without those that repeat one. */
  public static List<TrialPoint> distinct(Collection<TrialPoint> points) {
    Set<Map.Entry<Integer, StateKey>> seen = new HashSet<>();
    return points.stream().filter(point -> seen.add(point.key())).toList();
  }

  /** Returns the same as met with some probability. */
  public TrialPoint times(double weight) {
    double[] scaled = weights.clone();
    Arrays.setAll(scaled, k -> Math.max(Double.MIN_NORMAL, weight * weights[k]));
    return new TrialPoint(branching, state, scaled, decisions);
  }

  public int[] nodes() {
    return branching.nodes();
  }

  public Map.Entry<Integer, StateKey> key() {
    return Map.entry(branching.index(), new StateKey(state));
  }
}
