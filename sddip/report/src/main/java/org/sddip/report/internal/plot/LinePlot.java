package org.sddip.report.internal.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.XyChart;

/** A picture of measured points joined by lines, such as time against the number of scenarios. */
public record LinePlot(String title, Axis x, Axis y, List<Line> lines) {
  /** An axis. */
  public record Axis(String label, boolean logarithmic) {}

  /** A named line. A point that is not finite, or not positive on a log axis, is left out. */
  public record Line(String name, double[] x, double[] y) {}

  /** Writes a PNG file. */
  public void write(Path file) {
    List<ChartSeries> series = new ArrayList<>();
    for (Line line : lines) {
      List<double[]> points =
          IntStream.range(0, line.x().length)
              .mapToObj(i -> new double[] {line.x()[i], line.y()[i]})
              .toList();
      series.add(
          new ChartSeries(
              line.name(), Palette.color(series.size()), ChartSeries.Style.MARKED, points));
    }
    Picture.write(
        file, List.of(new Picture.Panel(title, new XyChart(convert(x), convert(y), series))));
  }

  private static org.sddip.report.internal.chart.Axis convert(Axis axis) {
    return axis.logarithmic()
        ? org.sddip.report.internal.chart.Axis.logarithmic(axis.label())
        : org.sddip.report.internal.chart.Axis.linear(axis.label());
  }
}
