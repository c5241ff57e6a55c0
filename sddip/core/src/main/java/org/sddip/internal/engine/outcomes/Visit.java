package org.sddip.internal.engine.outcomes;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sddip.internal.approximation.StateKey;
import org.sddip.model.Branching;

/** A future, and a state that it starts from. */
public record Visit(Branching branching, double[] state) {
  /** Returns the visits without those that repeat one. */
  public static List<Visit> distinct(List<Visit> visits) {
    Set<Map.Entry<Integer, StateKey>> seen = new HashSet<>();
    return visits.stream().filter(visit -> seen.add(visit.key())).toList();
  }

  public Map.Entry<Integer, StateKey> key() {
    return Map.entry(branching.index(), new StateKey(state));
  }
}
