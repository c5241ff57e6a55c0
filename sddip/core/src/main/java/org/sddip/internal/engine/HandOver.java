package org.sddip.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sddip.Progress;
import org.sddip.internal.strategy.Stall;
import org.sddip.spi.StoppingRule;

/** Says when {@code auto} should leave a small tree to the extensive form. */
public final class HandOver {
  /** The largest extensive form, in columns and non-zeros, that is a match for decomposition. */
  private static final double SMALL_TREE = 300_000;

  /** One this small is settled at once, so decomposition gets just a few iterations. */
  private static final double TINY_TREE = 3000;

  private static final int TINY_ITERATIONS = 6;

  /** Decomposition gets at least this much work for each of those, and for a tree of this size. */
  private static final double WORK_BY_ENTRY = 50_000;

  private static final double LEAST_SIZE = 10_000;

  /** A pace is too slow if the work would have to double this often to reach the gap. */
  private static final double MOST_DOUBLINGS = 8;

  private static final StoppingRule STOPPED_CLOSING = new Stall(20, 0.1);

  private final double size;
  private final double wanted;
  private final NavigableMap<Long, Double> gapByWork = new TreeMap<>();

  /** Takes the size of the extensive form; infinite for one that is never to take over. */
  public HandOver(double size, double wantedGap) {
    this.size = size;
    wanted = Math.max(wantedGap, 1e-9);
  }

  public boolean isPossible() {
    return size <= SMALL_TREE;
  }

  /** Takes the progress of each iteration through the integer problems, and the work so far. */
  boolean isDue(List<Progress> history, long work) {
    double gap = history.get(history.size() - 1).bounds().gap();
    gapByWork.put(work, gap);
    return isPossible()
        && (STOPPED_CLOSING.shouldStop(history)
            || (size <= TINY_TREE && history.size() >= TINY_ITERATIONS)
            || (work > WORK_BY_ENTRY * Math.max(size, LEAST_SIZE) && isTooSlow(gap, work)));
  }

  /** Goes by how the gap fell while the work doubled twice. */
  private boolean isTooSlow(double gap, long work) {
    Map.Entry<Long, Double> before = gapByWork.floorEntry(work / 4);
    return before != null
        && !(Math.log(gap / wanted) < MOST_DOUBLINGS * Math.log(before.getValue() / gap) / 2);
  }
}
