package org.sddip.report.internal.chart;

import java.util.List;

/** Series on two numeric axes. What the axes cannot show, such as a missing bound, is dropped. */
public record XyChart(Axis x, Axis y, List<Series> series) implements Chart {
  public XyChart {
    series =
        series.stream()
            .map(each -> each.within(x, y))
            .filter(each -> !each.points().isEmpty())
            .toList();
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
