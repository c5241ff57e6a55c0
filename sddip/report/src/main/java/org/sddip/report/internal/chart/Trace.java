package org.sddip.report.internal.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.Progress;

/** The bounds of one solve over time, as points to draw. */
public final class Trace {
  /** The gap, in per cent, at which a smaller one is drawn: a log axis has no zero. */
  private static final double SMALLEST_GAP = 1e-4;

  /** A log axis has no time zero either. */
  private static final double EARLIEST_SECONDS = 1e-3;

  private static final int MOST_POINTS = 1000;

  private final List<Progress> history;
  private final Bounds last;

  /** Takes a history and closes it with the final bounds. */
  public Trace(List<Progress> history, Bounds last, double seconds) {
    List<Progress> all = new ArrayList<>(history);
    double end = history.stream().mapToDouble(Progress::seconds).reduce(seconds, Math::max);
    if (!last.equals(Bounds.NONE)) {
      all.add(new Progress("", 0, last, end));
    }
    this.history = all;
    this.last = last;
  }

  /** Returns when the trace ends. */
  public double seconds() {
    return history.stream().mapToDouble(Progress::seconds).reduce(EARLIEST_SECONDS, Math::max);
  }

  public List<double[]> lower() {
    return points(Bounds::lower);
  }

  public List<double[]> upper() {
    return points(Bounds::upper);
  }

  public List<double[]> gapPercent() {
    return points(bounds -> Math.max(SMALLEST_GAP, 100 * bounds.gap()));
  }

  /** Returns when the gap was first at most this share; infinite if it never was. */
  public double secondsTo(double gap) {
    return history.stream()
        .filter(progress -> progress.bounds().gap() <= gap)
        .mapToDouble(Progress::seconds)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Narrows an axis to the neighbourhood of the final bounds, since the first bounds are often so
   * far off that the rest would look like one line.
   */
  public static Axis zoomed(Axis axis, List<Trace> traces) {
    DoubleSummaryStatistics ends = range(traces.stream().map(trace -> trace.last));
    DoubleSummaryStatistics all =
        range(traces.stream().flatMap(trace -> trace.history.stream()).map(Progress::bounds));
    double margin = Math.max(ends.getMax() - ends.getMin(), 0.015 * Math.abs(ends.getMax()));
    if (ends.getCount() == 0 || margin == 0) {
      return axis;
    }
    double from = Math.max(all.getMin(), ends.getMin() - margin);
    double to = Math.min(all.getMax(), ends.getMax() + margin);
    if (from == to) {
      return axis;
    }
    double tick = Math.pow(10, Math.floor(Math.log10((to - from) / 2)));
    return axis.between(tick * Math.floor(from / tick - 0.2), tick * Math.ceil(to / tick + 0.2));
  }

  private static DoubleSummaryStatistics range(Stream<Bounds> bounds) {
    return bounds
        .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Keeps the changes and the end. Dropping a change is safe: the older bound still holds. */
  private List<double[]> points(ToDoubleFunction<Bounds> figure) {
    List<double[]> changes = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      double value = figure.applyAsDouble(history.get(i).bounds());
      boolean changed = changes.isEmpty() || changes.get(changes.size() - 1)[1] != value;
      if (Double.isFinite(value) && (changed || i == history.size() - 1)) {
        changes.add(new double[] {Math.max(EARLIEST_SECONDS, history.get(i).seconds()), value});
      }
    }
    int stride = 1 + changes.size() / MOST_POINTS;
    return IntStream.range(0, changes.size())
        .filter(i -> i % stride == 0 || i == changes.size() - 1)
        .mapToObj(changes::get)
        .toList();
  }
}
