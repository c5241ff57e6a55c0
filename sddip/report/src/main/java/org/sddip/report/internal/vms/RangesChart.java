package org.sddip.report.internal.vms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sddip.Bounds;
import org.sddip.report.Numbers;
import org.sddip.report.internal.chart.Chart;
import org.sddip.report.internal.chart.Palette;

/** Named intervals on one axis. One that lacks an end is left out. */
record RangesChart(String label, List<Range> ranges) implements Chart {
  record Range(String name, String color, double low, double high, String text) {}

  /** Takes the intervals in the map's order. */
  static RangesChart of(String label, Map<String, Bounds> intervals) {
    List<Range> ranges = new ArrayList<>();
    intervals.forEach(
        (name, bounds) -> {
          if (Double.isFinite(bounds.gap())) {
            String color = Palette.color(ranges.size());
            ranges.add(
                new Range(name, color, bounds.lower(), bounds.upper(), Numbers.interval(bounds)));
          }
        });
    return new RangesChart(label, ranges);
  }

  @Override
  public String kind() {
    return "ranges";
  }

  @Override
  public boolean blank() {
    return ranges.isEmpty();
  }
}
