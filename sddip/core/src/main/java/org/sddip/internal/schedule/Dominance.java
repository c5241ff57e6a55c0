package org.sddip.internal.schedule;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.sddip.internal.run.Setting;
import org.sddip.internal.store.CutPool;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.SparseVector;

/**
 * Keeps the memory of a long solve level. Once a target has more than its share of cuts, it keeps
 * the newest, and those that are highest at one of its latest trial states (level-one dominance
 * with a limited memory). Dropping a cut leaves every other one valid.
 */
final class Dominance {
  private static final int LEAST_STATES = 50;

  /** Beyond this many cuts on one target, looking through them costs more than they give. */
  private static final int MOST_STATES = 10_000;

  private final Store store;
  private final Map<Integer, Deque<SparseVector>> trialStates = new HashMap<>();
  private final SortedSet<Integer> grown = new TreeSet<>();

  Dominance(Store store) {
    this.store = store;
  }

  void note(int target, double[] state) {
    Deque<SparseVector> latest = trialStates.computeIfAbsent(target, unused -> new ArrayDeque<>());
    latest.add(SparseVector.of(state));
    while (latest.size() > remembered()) {
      latest.remove();
    }
    grown.add(target);
  }

  void retire() {
    int remembered = remembered();
    for (int target : grown) {
      CutPool pool = store.optimality(target);
      if (pool.size() > 2 * remembered) {
        BitSet kept = new BitSet();
        kept.set(pool.size() - remembered / 2, pool.size());
        Objects.requireNonNull(trialStates.get(target)).stream()
            .mapToInt(state -> pool.highest(state.toDense(store.dimension())).index())
            .filter(index -> index >= 0)
            .forEach(kept::set);
        kept.flip(0, pool.size());
        store.apply(new Update.Retirement(target, kept.stream().map(pool::number).toArray()));
      }
    }
    grown.clear();
  }

  /** Shares the memory that the setting allows among the targets that have cuts. */
  private int remembered() {
    double bytesEach = 400 + 60.0 * store.dimension();
    double bytes = 1e6 * Setting.STAGE_CUT_MEGABYTES.of(store.setup.settings);
    double allowed = bytes / (Math.max(1, trialStates.size()) * bytesEach);
    return (int) Math.max(LEAST_STATES, Math.min(MOST_STATES, allowed));
  }
}
