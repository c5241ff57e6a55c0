package org.sddip.internal.engine.inner;

import java.util.List;
import java.util.stream.IntStream;
import org.sddip.internal.stage.shared.InnerDecision;
import org.sddip.model.SparseVector;

/**
 * What a point's value rests on: for each outcome a cost, and a mixture of points of the next
 * future. As those grow cheaper so does this one, with no solve.
 */
final class Backup {
  private final double[] costs;
  private final int[] starts;
  private final int[] points;
  private final double[] shares;

  Backup(List<InnerDecision> decisions) {
    costs = decisions.stream().mapToDouble(InnerDecision::cost).toArray();
    starts = new int[costs.length + 1];
    for (int k = 0; k < costs.length; k++) {
      starts[k + 1] = starts[k] + decisions.get(k).mixture().size();
    }
    points = new int[starts[costs.length]];
    shares = new double[points.length];
    for (int k = 0; k < costs.length; k++) {
      SparseVector mixture = decisions.get(k).mixture();
      System.arraycopy(mixture.indices(), 0, points, starts[k], mixture.size());
      System.arraycopy(mixture.values(), 0, shares, starts[k], mixture.size());
    }
  }

  /** Returns each outcome's value, given for each the table of its future. */
  double[] values(PointTable[] futures) {
    double[] values = costs.clone();
    for (int k = 0; k < values.length; k++) {
      for (int at = starts[k]; at < starts[k + 1]; at++) {
        values[k] += shares[at] * futures[k].value(points[at]);
      }
    }
    return values;
  }

  /** Hands a point's weight on to the points that it rests on, by its outcomes' weights. */
  void spread(double weight, double[] weights, PointTable[] futures) {
    for (int k = 0; k < costs.length; k++) {
      for (int at = starts[k]; at < starts[k + 1]; at++) {
        futures[k].addWeight(points[at], weight * weights[k] * shares[at]);
      }
    }
  }

  /** Returns for each outcome its one point, or -1 where it has several or none. */
  int[] successors() {
    return IntStream.range(0, costs.length)
        .map(k -> starts[k + 1] - starts[k] == 1 ? points[starts[k]] : -1)
        .toArray();
  }
}
