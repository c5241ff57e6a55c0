package org.sddip.uc.study;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sddip.Bounds;
import org.sddip.uc.vms.Values;

/** Figures over the cells of a grid. Each is an interval, as the cells' values are. */
public record Summary(List<Entry> entries) {
  /**
   * How a value moves from each cell to its neighbour along one axis.
   *
   * @param open the steps whose intervals overlap, so that neither direction is proved
   */
  public record Trend(int rises, int falls, int open) {}

  /** Returns the mean of a figure over the cells. */
  public Bounds mean(Function<Values, Bounds> figure) {
    return new Bounds(
        ends(figure, Bounds::lower).average().orElse(Double.NEGATIVE_INFINITY),
        ends(figure, Bounds::upper).average().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the largest of a figure over the cells. */
  public Bounds maximum(Function<Values, Bounds> figure) {
    return new Bounds(
        ends(figure, Bounds::lower).max().orElse(Double.NEGATIVE_INFINITY),
        ends(figure, Bounds::upper).max().orElse(Double.POSITIVE_INFINITY));
  }

  /** Returns the shortest and the longest time of one model's solves. */
  public Bounds seconds(Function<Values, Values.Solved> model) {
    double[] times =
        entries.stream()
            .mapToDouble(entry -> model.apply(entry.values()).seconds())
            .sorted()
            .toArray();
    return times.length == 0 ? Bounds.NONE : new Bounds(times[0], times[times.length - 1]);
  }

  /** Follows the VMS in per cent along one axis, at each value of the other. */
  public Trend trend(ToDoubleFunction<Cell> along, ToDoubleFunction<Cell> fixed) {
    List<Entry> sorted =
        entries.stream()
            .sorted(
                Comparator.comparing(
                    Entry::cell, Comparator.comparingDouble(fixed).thenComparingDouble(along)))
            .toList();
    int rises = 0;
    int falls = 0;
    int steps = 0;
    for (int k = 1; k < sorted.size(); k++) {
      if (fixed.applyAsDouble(sorted.get(k - 1).cell())
          == fixed.applyAsDouble(sorted.get(k).cell())) {
        Bounds before = sorted.get(k - 1).values().vmsPercent();
        Bounds after = sorted.get(k).values().vmsPercent();
        rises += after.lower() > before.upper() ? 1 : 0;
        falls += after.upper() < before.lower() ? 1 : 0;
        steps++;
      }
    }
    return new Trend(rises, falls, steps - rises - falls);
  }

  private DoubleStream ends(Function<Values, Bounds> figure, ToDoubleFunction<Bounds> end) {
    return entries.stream().map(Entry::values).map(figure).mapToDouble(end);
  }
}
