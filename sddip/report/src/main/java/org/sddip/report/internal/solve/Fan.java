package org.sddip.report.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.report.Distribution;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.XyChart;

/** A distribution in each period, drawn as bands around its mean. */
final class Fan {
  /** Leaves out the lowest of four equally likely outcomes, as 0.75 leaves out the highest. */
  private static final double JUST_OVER_A_QUARTER = 0.25 + 1e-6;

  private Fan() {}

  static XyChart chart(List<Distribution> periods, Axis axis) {
    List<ChartSeries> series = new ArrayList<>();
    if (periods.stream().anyMatch(period -> period.size() > 1)) {
      series.add(
          band("Least to most", "#c3dcf0", periods, Distribution::least, Distribution::most));
    }
    if (periods.stream().anyMatch(Fan::hasTails)) {
      series.add(
          band(
              "Middle half",
              "#7fb5db",
              periods,
              d -> d.quantile(JUST_OVER_A_QUARTER),
              d -> d.quantile(0.75)));
    }
    List<double[]> mean =
        IntStream.range(0, periods.size())
            .mapToObj(t -> new double[] {t + 1, periods.get(t).mean()})
            .toList();
    series.add(new ChartSeries("Mean", Palette.INK, ChartSeries.Style.LINE, mean));
    return new XyChart(Axis.counting("Period", periods.size()), axis, series);
  }

  /** Returns whether the middle half is narrower than the range, which it would otherwise hide. */
  private static boolean hasTails(Distribution period) {
    return period.least() < period.quantile(JUST_OVER_A_QUARTER)
        || period.quantile(0.75) < period.most();
  }

  private static ChartSeries band(
      String name,
      String color,
      List<Distribution> periods,
      ToDoubleFunction<Distribution> low,
      ToDoubleFunction<Distribution> high) {
    List<double[]> points = new ArrayList<>();
    for (Distribution period : periods) {
      points.add(
          new double[] {points.size() + 1, low.applyAsDouble(period), high.applyAsDouble(period)});
    }
    return new ChartSeries(name, color, ChartSeries.Style.BAND, points);
  }
}
