package org.sddip.report.internal.vms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.sddip.Bounds;
import org.sddip.report.Numbers;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.XyChart;
import org.sddip.report.internal.vms.StudyReport.Cell;
import org.sddip.uc.vms.Values;

/**
 * A way to lay out a study's cells: along an axis, in lines.
 *
 * @param position where a cell lies on the axis
 * @param line the name of a cell's line
 */
record StudyAxis(Axis axis, ToDoubleFunction<Cell> position, Function<Cell, String> line) {
  static final StudyAxis EPSILON =
      new StudyAxis(Axis.linear("Load variability ε"), Cell::epsilon, StudyAxis::lambda);
  static final StudyAxis LAMBDA =
      new StudyAxis(Axis.linear("Risk aversion λ"), Cell::lambda, StudyAxis::epsilon);
  static final StudyAxis PERIODS =
      new StudyAxis(
          Axis.linear("Periods"), Cell::periods, cell -> epsilon(cell) + ", " + lambda(cell));

  XyChart chart(List<Cell> cells, Axis y, Function<Values, Bounds> figure) {
    Map<String, List<double[]>> lines = new LinkedHashMap<>();
    Comparator<Cell> order =
        Comparator.comparingDouble(Cell::epsilon)
            .thenComparingDouble(Cell::lambda)
            .thenComparingInt(Cell::periods);
    for (Cell cell : cells.stream().sorted(order).toList()) {
      Bounds interval = figure.apply(cell.figures());
      lines
          .computeIfAbsent(line.apply(cell), name -> new ArrayList<>())
          .add(new double[] {position.applyAsDouble(cell), interval.lower(), interval.upper()});
    }
    List<ChartSeries> series = new ArrayList<>();
    lines.forEach(
        (name, points) ->
            series.add(
                new ChartSeries(
                    name, Palette.color(series.size()), ChartSeries.Style.INTERVALS, points)));
    return new XyChart(axis, y.fromZero(), series);
  }

  private static String epsilon(Cell cell) {
    return "ε = " + Numbers.plain(cell.epsilon());
  }

  private static String lambda(Cell cell) {
    return "λ = " + Numbers.plain(cell.lambda());
  }
}
