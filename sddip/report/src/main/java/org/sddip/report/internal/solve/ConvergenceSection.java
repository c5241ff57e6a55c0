package org.sddip.report.internal.solve;

import java.util.List;
import org.sddip.Certificate;
import org.sddip.Result;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.Trace;
import org.sddip.report.internal.chart.XyChart;
import org.sddip.report.internal.page.Page;

/** How the bounds moved during a solve. */
final class ConvergenceSection {
  private ConvergenceSection() {}

  static void add(Page page, Result result) {
    Trace trace = new Trace(result.history(), result.bounds(), result.seconds());
    if (trace.lower().size() <= 1 && trace.upper().size() <= 1) {
      return;
    }
    Axis time = Axis.linear("Time (s)").between(0, trace.seconds());
    XyChart bounds =
        new XyChart(
            time,
            Trace.zoomed(Axis.linear("Objective"), List.of(trace)),
            List.of(
                new ChartSeries(
                    "Upper bound", Palette.VERMILION, ChartSeries.Style.STEPS, trace.upper()),
                new ChartSeries(
                    "Lower bound", Palette.BLUE, ChartSeries.Style.DASHED_STEPS, trace.lower())));
    XyChart gap =
        new XyChart(
            time,
            Axis.logarithmic("Gap").inPercent(),
            List.of(
                new ChartSeries(
                    "Gap", Palette.GREEN, ChartSeries.Style.STEPS, trace.gapPercent())));
    String sampled =
        result.certificate() == Certificate.STATISTICAL ? " The policy's bound is sampled." : "";
    page.section("Convergence")
        .chart("Both bounds", "Early ones may lie off the scale." + sampled, bounds)
        .chart("Gap", "On a logarithmic scale." + sampled, gap);
  }
}
