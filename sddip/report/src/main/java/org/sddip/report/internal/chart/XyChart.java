package org.sddip.report.internal.chart;

import java.util.Arrays;
import java.util.List;

/** Series on two numeric axes. What the axes cannot show, such as a missing bound, is dropped. */
public record XyChart(Axis x, Axis y, List<ChartSeries> series) implements Chart {
  public XyChart(Axis x, Axis y, List<ChartSeries> series) {
    this.series =
        series.stream()
            .map(each -> each.within(x, y))
            .filter(each -> !each.points().isEmpty())
            .toList();
    List<double[]> points = this.series.stream().flatMap(each -> each.points().stream()).toList();
    this.x = x.around(points.stream().mapToDouble(point -> point[0]));
    this.y = y.around(points.stream().flatMapToDouble(point -> Arrays.stream(point).skip(1)));
  }

  @Override
  public String kind() {
    return "xy";
  }

  @Override
  public boolean blank() {
    return series.isEmpty();
  }
}
