package org.sddip.internal.schedule;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** How the gap falls with the work of the iterations through the integer problems. */
final class Pace {
  /** A pace is too slow if the work would have to double this often to reach the gap. */
  private static final double MOST_DOUBLINGS = 8;

  private double wanted;
  private final NavigableMap<Long, Double> gapByWork = new TreeMap<>();

  void note(long work, double gap, double aim) {
    wanted = aim;
    gapByWork.put(work, gap);
  }

  /** Goes by how the gap fell while the work doubled twice, once there has been some least work. */
  boolean isTooSlow(double leastWork) {
    Map.Entry<Long, Double> now = gapByWork.lastEntry();
    if (now == null || now.getKey() < leastWork) {
      return false;
    }
    Map.Entry<Long, Double> before = gapByWork.floorEntry(now.getKey() / 4);
    double gap = now.getValue();
    return before != null
        && !(Math.log(gap / wanted) < MOST_DOUBLINGS * Math.log(before.getValue() / gap) / 2);
  }
}
