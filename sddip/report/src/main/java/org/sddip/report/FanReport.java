package org.sddip.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.sddip.model.Problem;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.XyChart;
import org.sddip.report.internal.page.Page;
import org.sddip.report.internal.page.ProblemText;
import org.sddip.report.internal.page.Section;

/** The report of a simulation: the objective's distribution, and fan charts over the stages. */
public final class FanReport {
  /** More charts than this make a page slow to open. */
  public static final int MOST_FANS = 24;

  private static final int BINS = 40;

  /**
   * One quantity over the scenarios.
   *
   * @param byStage its values in each stage that has it, counted from 0
   */
  public record Fan(String name, SortedMap<Integer, Distribution> byStage) {}

  private FanReport() {}

  /**
   * Writes the page.
   *
   * @param totals the objective of each scenario
   * @param objective that of each stage
   */
  public static void write(
      Path file,
      Problem problem,
      Distribution totals,
      Fan objective,
      List<Fan> variables,
      List<String> notes) {
    String noun = problem.maximize() ? "Objective" : "Cost";
    Page page = new Page("simulation", problem.name(), ProblemText.of(problem)).notes(notes);
    Section whole = page.section(noun);
    if (totals.size() > 0) {
      page.headline(
              "Mean",
              Numbers.amount(totals.mean()),
              "standard error " + Numbers.brief(totals.standardError()))
          .headline("5th percentile", Numbers.amount(totals.quantile(0.05)), "sampled")
          .headline("Median", Numbers.amount(totals.quantile(0.5)), "sampled")
          .headline("95th percentile", Numbers.amount(totals.quantile(0.95)), "sampled");
      ChartSeries bars =
          new ChartSeries("Scenarios", "#6aaed6", ChartSeries.Style.BARS, totals.histogram(BINS));
      whole.chart(
          "Distribution over the scenarios",
          "The sum over all stages.",
          new XyChart(Axis.linear(noun), Axis.linear("Share").inPercent(), List.of(bars)));
    }
    whole.chart(noun + " of each stage", "", chart(problem, objective));
    Section section = page.section("Variables");
    variables.forEach(fan -> section.chart(fan.name(), "", chart(problem, fan)));
    page.write(file);
  }

  private static XyChart chart(Problem problem, Fan fan) {
    List<ChartSeries> series =
        List.of(
            series("Least to most", "#e1edf7", fan, 0, 1),
            series("5th to 95th percentile", "#b5d4ec", fan, 0.05, 0.95),
            series("Middle half", "#7fb5db", fan, 0.25, 0.75),
            series("Median", Palette.INK, fan, 0.5));
    int stages =
        Math.max(problem.stageCount(), fan.byStage().isEmpty() ? 0 : fan.byStage().lastKey() + 1);
    return new XyChart(Axis.counting("Stage", stages), Axis.linear(""), series);
  }

  private static ChartSeries series(String name, String color, Fan fan, double... shares) {
    List<double[]> points = new ArrayList<>();
    fan.byStage()
        .forEach(
            (stage, values) -> {
              double[] point = new double[1 + shares.length];
              point[0] = stage + 1;
              for (int k = 0; k < shares.length; k++) {
                point[k + 1] = values.quantile(shares[k]);
              }
              points.add(point);
            });
    return new ChartSeries(
        name, color, shares.length == 1 ? ChartSeries.Style.LINE : ChartSeries.Style.BAND, points);
  }
}
