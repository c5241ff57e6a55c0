package org.sddip.internal.schedule;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sddip.internal.node.InequalityPool;
import org.sddip.internal.run.Setting;
import org.sddip.internal.store.CutPool;
import org.sddip.internal.store.Store;
import org.sddip.internal.store.Update;
import org.sddip.model.SparseVector;

/**
 * Keeps the memory of a long solve level. A target with more than its share of cuts drops its
 * oldest, but for those that are highest at one of its latest trial states (level-one dominance
 * with a limited memory). A node drops the inequalities that are too old to be looked up.
 */
final class Dominance {
  private static final int LEAST_STATES = 50;

  /** Beyond this many cuts on one target, looking through them costs more than they give. */
  private static final int MOST_STATES = 10_000;

  /** The trace, the log and the inequalities grow by about this much, at the cuts' expense. */
  private static final double BYTES_LEFT_BY_UPDATE = 200;

  private final Store store;
  private final Map<Integer, Deque<SparseVector>> trialStates = new TreeMap<>();

  Dominance(Store store) {
    this.store = store;
  }

  void note(int target, double[] state) {
    Deque<SparseVector> latest = trialStates.computeIfAbsent(target, unused -> new ArrayDeque<>());
    latest.add(SparseVector.of(state));
    while (latest.size() > remembered()) {
      latest.remove();
    }
  }

  /** It is called between two turns, once all that is new has been verified. */
  void retire() {
    int remembered = remembered();
    for (Map.Entry<Integer, Deque<SparseVector>> latest : trialStates.entrySet()) {
      CutPool pool = store.optimality(latest.getKey());
      if (pool.size() > 2 * remembered) {
        BitSet kept = new BitSet();
        kept.set(pool.size() - remembered / 2, pool.size());
        latest.getValue().stream()
            .mapToInt(state -> pool.highest(state.toDense(store.dimension())).index())
            .filter(index -> index >= 0)
            .forEach(kept::set);
        kept.flip(0, pool.size());
        IntStream oldest = kept.stream().limit(pool.size() - 7L * remembered / 4);
        store.apply(new Update.Retirement(latest.getKey(), oldest.map(pool::number).toArray()));
      }
    }
    for (int node = 0; node < store.problem().nodes().size(); node++) {
      int unused = store.inequalities(node).size() - InequalityPool.MOST_CHECKED;
      if (unused > InequalityPool.MOST_CHECKED / 8) {
        IntStream numbers = store.inequalities(node).keySet().stream().mapToInt(n -> n);
        store.apply(new Update.Retirement(node, numbers.limit(unused).toArray()));
      }
    }
  }

  /** Shares the memory that the setting allows among the targets that have cuts. */
  private int remembered() {
    double bytesEach = 400 + 60.0 * store.dimension();
    double bytes = 1e6 * Setting.STAGE_CUT_MEGABYTES.of(store.setup.settings);
    bytes = Math.max(bytes / 2, bytes - BYTES_LEFT_BY_UPDATE * store.version());
    double allowed = bytes / (Math.max(1, trialStates.size()) * bytesEach);
    return (int) Math.max(LEAST_STATES, Math.min(MOST_STATES, allowed));
  }
}
