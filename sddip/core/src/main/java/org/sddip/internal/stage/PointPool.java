package org.sddip.internal.stage;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.knowledge.Knowledge;
import org.sddip.internal.knowledge.StateKey;
import org.sddip.internal.lp.Box;

/** The best known solution of a node from each incoming state. The least recently used go first. */
final class PointPool {
  private static final int VALUES_IN_A_LANE = 300_000;
  private static final int VALUES_IN_ALL_NODES = 6_000_000;
  private static final int LEAST_POINTS = 20;
  private static final int MOST_POINTS = 1000;

  private final Knowledge knowledge;
  private final Map<StateKey, StagePoint> points = new LinkedHashMap<>();
  private Layout layout;

  PointPool(Knowledge knowledge, Layout layout) {
    this.knowledge = knowledge;
    this.layout = layout;
  }

  Collection<StagePoint> all() {
    return points.values();
  }

  /** Returns how many states a lane may remember, which is fewer in a large graph. */
  int capacity() {
    int values =
        Math.min(VALUES_IN_A_LANE, VALUES_IN_ALL_NODES / knowledge.problem().nodes().size());
    return Math.max(LEAST_POINTS, Math.min(MOST_POINTS, values / (1 + layout.program().columns())));
  }

  /** Remembers a solution, and returns it. */
  StagePoint add(double[] values) {
    StagePoint point = new StagePoint(knowledge, layout, values);
    StagePoint known = points.get(new StateKey(point.incoming()));
    if (point.value() < (known == null ? Double.POSITIVE_INFINITY : known.value())) {
      touch(point);
    }
    return point;
  }

  /** Marks a point as just used. */
  void touch(StagePoint point) {
    StateKey key = new StateKey(point.incoming());
    points.remove(key);
    points.put(key, point);
  }

  /** Returns the best known solution of a query. */
  @Nullable StagePoint best(Query query) {
    StagePoint best = null;
    double least = Double.POSITIVE_INFINITY;
    for (StagePoint point : points.values()) {
      if (isWithin(query.box(), layout.incoming(), point)
          && isWithin(query.box(), layout.outgoing(), point)
          && query.objective(point) < least) {
        best = point;
        least = query.objective(point);
      }
    }
    return best;
  }

  /** Brings the points up to date with the cuts and the layout, and drops those over the budget. */
  void refresh(Layout current) {
    int most = capacity();
    points.keySet().stream()
        .limit(Math.max(0, points.size() - most))
        .toList()
        .forEach(points::remove);
    if (current.incoming().length > layout.incoming().length) {
      layout = current;
      List<StagePoint> old = List.copyOf(points.values());
      points.clear();
      old.forEach(point -> add(current.extend(point.values())));
    }
    points.values().forEach(point -> point.refresh(knowledge, layout));
    points.values().removeIf(point -> point.value() == Double.POSITIVE_INFINITY);
  }

  private static boolean isWithin(Box box, int[] columns, StagePoint point) {
    double[] values = point.values();
    for (int column : columns) {
      if (column >= 0
          && (values[column] < box.lower()[column] - 1e-8
              || values[column] > box.upper()[column] + 1e-8)) {
        return false;
      }
    }
    return true;
  }
}
