package org.sddip.report.internal.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.sddip.report.ComparedRun;
import org.sddip.report.Standings;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.ChartSeries;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.XyChart;
import org.sddip.report.internal.plot.Picture;

/** For each strategy, the share of its runs that did at least so well. */
public final class Profiles {
  /** Below this, a ratio of times would measure noise. */
  private static final double LEAST_SECONDS = 0.05;

  /** The gap, in per cent, at which a smaller one is drawn: a log axis has no zero. */
  private static final double LEAST_GAP = 1e-3;

  /** Room beyond the last step, so that it does not fall on the frame. */
  private static final double MARGIN = 1.1;

  private Profiles() {}

  /** Returns the performance profile of Dolan and Moré. */
  public static Picture.Panel ofTime(Standings standings) {
    double[][] ratios = figures(standings, Profiles::ratio);
    double last = Math.max(2, MARGIN * largest(ratios));
    String label = "Time over that of the fastest strategy";
    Axis x = last > 10 ? Axis.logarithmic(label) : Axis.linear(label).between(1, last);
    return new Picture.Panel(
        "Performance profile",
        chart(standings, ratios, x, "Runs solved (%)", 1, last > 10 ? decadeAbove(last) : last));
  }

  /** Returns the spread of the final gaps, which also tells apart the runs that are not solved. */
  public static Picture.Panel ofGap(Standings standings) {
    double[][] gaps = figures(standings, (run, contest) -> gapPercent(run));
    double first = Arrays.stream(gaps).flatMapToDouble(Arrays::stream).reduce(100, Math::min);
    return new Picture.Panel(
        "Final gaps",
        chart(
            standings,
            gaps,
            Axis.logarithmic("Proved gap (%)"),
            "Runs within that gap (%)",
            decadeAbove(first) / 10,
            decadeAbove(MARGIN * Math.max(first, largest(gaps)))));
  }

  private static double ratio(ComparedRun run, List<ComparedRun> contest) {
    double fastest = contest.stream().mapToDouble(Profiles::seconds).min().orElseThrow();
    return run.isSolved() ? seconds(run) / fastest : Double.POSITIVE_INFINITY;
  }

  private static double seconds(ComparedRun run) {
    return run.isSolved() ? Math.max(LEAST_SECONDS, run.seconds()) : Double.POSITIVE_INFINITY;
  }

  private static double gapPercent(ComparedRun run) {
    return run.gapLeft() < 1 ? Math.max(LEAST_GAP, 100 * run.gapLeft()) : Double.POSITIVE_INFINITY;
  }

  /** Returns each strategy's figures in rising order. An infinite one is never reached. */
  private static double[][] figures(
      Standings standings, ToDoubleBiFunction<ComparedRun, List<ComparedRun>> figure) {
    List<List<ComparedRun>> contests = standings.contests();
    return IntStream.range(0, contests.isEmpty() ? 0 : contests.get(0).size())
        .mapToObj(
            s ->
                contests.stream()
                    .mapToDouble(contest -> figure.applyAsDouble(contest.get(s), contest))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray())
        .toArray(double[][]::new);
  }

  private static XyChart chart(
      Standings standings, double[][] figures, Axis x, String share, double first, double last) {
    List<ChartSeries> series = new ArrayList<>();
    double step = 100.0 / standings.contests().size();
    for (int s = 0; s < figures.length; s++) {
      List<double[]> points = new ArrayList<>(List.of(new double[] {first, 0}));
      for (double figure : figures[s]) {
        points.add(new double[] {figure, step * points.size()});
      }
      points.add(new double[] {last, step * figures[s].length});
      String strategy = standings.contests().get(0).get(s).strategy();
      series.add(
          new ChartSeries(strategy, Palette.color(s), ChartSeries.Style.PATTERNED_STEPS, points));
    }
    return new XyChart(x, Axis.linear(share).between(0, 100), series);
  }

  private static double largest(double[][] figures) {
    return Arrays.stream(figures).flatMapToDouble(Arrays::stream).reduce(0, Math::max);
  }

  private static double decadeAbove(double value) {
    return Math.pow(10, Math.ceil(Math.log10(value)));
  }
}
