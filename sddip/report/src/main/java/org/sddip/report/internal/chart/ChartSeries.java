package org.sddip.report.internal.chart;

import java.util.Arrays;
import java.util.List;

/**
 * Points drawn in one way. Series of the same name share an entry in the legend.
 *
 * @param color as {@code #rrggbb}
 * @param points each an x and then the values that its style takes, in the order of x
 */
public record ChartSeries(String name, String color, Style style, List<double[]> points) {
  /** How points are drawn. */
  public enum Style {
    /** A line through (x, y). */
    LINE,
    /** A line through (x, y), with a marker on each point. */
    MARKED,
    /** An upper bound or a gap: each y holds until the next x. */
    STEPS,
    /** The same for a lower bound, dashed. */
    DASHED_STEPS,
    /** In a picture, steps with dashes of their own, so that lines which coincide all show. */
    PATTERNED_STEPS,
    /** The area between two lines, from (x, low, high). */
    BAND,
    /** A bar from low to high at each (x, low, high), with a line through the middles. */
    INTERVALS,
    /** Touching or separate bars, from (x, y), at evenly spaced x. */
    BARS,
    /** A vertical line at each (x). */
    RULE
  }

  /** Returns this series without the points that the axes cannot show. */
  ChartSeries within(Axis x, Axis y) {
    List<double[]> shown =
        points.stream()
            .filter(point -> x.canShow(point[0]))
            .filter(point -> Arrays.stream(point).skip(1).allMatch(y::canShow))
            .toList();
    return new ChartSeries(name, color, style, shown);
  }
}
