package org.sddip.internal.node;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Box;
import org.sddip.internal.store.StateKey;
import org.sddip.internal.store.Store;

/** The best known solution of a node from each incoming state. The least recently used go first. */
public final class SolutionPool {
  private static final int VALUES_IN_A_COPY = 300_000;
  private static final int VALUES_IN_ALL_NODES = 3_000_000;
  private static final int LEAST_POINTS = 20;
  private static final int MOST_POINTS = 1000;

  private final Store store;
  private final Map<StateKey, IntegerSolution> points = new LinkedHashMap<>();
  private StageProgram layout;

  public SolutionPool(Store store, StageProgram layout) {
    this.store = store;
    this.layout = layout;
  }

  public Collection<IntegerSolution> all() {
    return points.values();
  }

  /** Returns how many states a copy may remember, which is fewer in a large graph. */
  int capacity() {
    int values = Math.min(VALUES_IN_A_COPY, VALUES_IN_ALL_NODES / store.problem().nodes().size());
    return Math.max(LEAST_POINTS, Math.min(MOST_POINTS, values / (1 + layout.program.columns())));
  }

  /** Remembers a solution, and returns it. */
  IntegerSolution add(double[] values) {
    IntegerSolution point = new IntegerSolution(store, layout, values);
    IntegerSolution known = points.get(new StateKey(point.incoming));
    if (point.value() < (known == null ? Double.POSITIVE_INFINITY : known.value())) {
      touch(point);
    }
    return point;
  }

  /** Marks a point as just used. */
  void touch(IntegerSolution point) {
    StateKey key = new StateKey(point.incoming);
    points.remove(key);
    points.put(key, point);
  }

  /** Returns the best known solution of a query. */
  public @Nullable IntegerSolution best(MipQuery query) {
    IntegerSolution best = null;
    double least = Double.POSITIVE_INFINITY;
    for (IntegerSolution point : points.values()) {
      if (isWithin(query.box(), layout.incoming, point.values)
          && isWithin(query.box(), layout.outgoing, point.values)
          && query.objective(point) < least) {
        best = point;
        least = query.objective(point);
      }
    }
    return best;
  }

  /** Brings the points up to date with the cuts and the layout, and drops those over the budget. */
  public void refresh(StageProgram current) {
    int most = capacity();
    while (points.size() > most) {
      points.remove(points.keySet().iterator().next());
    }
    if (current.incoming.length > layout.incoming.length) {
      layout = current;
      List<IntegerSolution> old = List.copyOf(points.values());
      points.clear();
      old.forEach(point -> add(current.extend(point.values)));
    }
    points.values().forEach(point -> point.refresh(store, layout));
    points.values().removeIf(point -> point.value() == Double.POSITIVE_INFINITY);
  }

  private static boolean isWithin(Box box, int[] columns, double[] values) {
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
