package org.sddip.internal.stage;

import java.util.BitSet;
import java.util.List;
import org.sddip.internal.knowledge.Box;
import org.sddip.internal.knowledge.StateUse;
import org.sddip.model.Problem;

/** Makes a decision end in a known state, so that its future needs no new solves. */
final class Steering {
  private static final int MOST_TRIED = 6;
  private static final int MOST_REACHED = 2;
  private static final int NODE_LIMIT = 100;

  private Steering() {}

  /** Tries the destinations in order, and returns the best decision found, without a bound. */
  static Found best(
      Problem problem, Layout layout, StageMip mip, Query free, List<double[]> destinations) {
    BitSet read = StateUse.readAfter(problem, layout.node().next());
    StagePoint best = null;
    int tried = 0;
    int reached = 0;
    for (int d = 0; d < destinations.size() && tried < MOST_TRIED && reached < MOST_REACHED; d++) {
      Box box = free.box().copy();
      if (aim(box, layout, read, destinations.get(d))) {
        tried++;
        StagePoint point =
            mip.search(
                    new Query(
                        box, free.prices(), true, free.tolerance(), free.goodEnough(), NODE_LIMIT))
                .best();
        if (point != null) {
          reached++;
          best = best == null || point.value() < best.value() ? point : best;
        }
      }
    }
    return new Found(Double.NEGATIVE_INFINITY, best);
  }

  /** Fixes the outgoing state, unless the bounds already rule that out. */
  private static boolean aim(Box box, Layout layout, BitSet read, double[] destination) {
    for (int s = read.nextSetBit(0); s >= 0; s = read.nextSetBit(s + 1)) {
      int column = layout.outgoing()[s];
      if (destination[s] < box.lower()[column] - 1e-9
          || destination[s] > box.upper()[column] + 1e-9) {
        return false;
      }
      box.fix(column, destination[s]);
    }
    return true;
  }
}
