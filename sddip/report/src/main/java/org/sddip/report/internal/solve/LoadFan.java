package org.sddip.report.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.model.Branching;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.report.Distribution;
import org.sddip.report.internal.chart.Axis;
import org.sddip.report.internal.chart.Palette;
import org.sddip.report.internal.chart.Series;
import org.sddip.report.internal.chart.XyChart;

/** The distribution of the net load in each period. It needs no plan. */
final class LoadFan {
  /** Leaves out the lowest of four equally likely outcomes, as 0.75 leaves out the highest. */
  private static final double JUST_OVER_A_QUARTER = 0.25 + 1e-6;

  private LoadFan() {}

  static XyChart chart(Problem problem, Fleet fleet) {
    List<Distribution> loads = loads(problem, fleet);
    List<Series> series = new ArrayList<>();
    if (loads.stream().anyMatch(load -> load.size() > 1)) {
      series.add(band("Least to most", "#c3dcf0", loads, Distribution::least, Distribution::most));
    }
    if (loads.stream().anyMatch(LoadFan::hasTails)) {
      series.add(
          band(
              "Middle half",
              "#7fb5db",
              loads,
              d -> d.quantile(JUST_OVER_A_QUARTER),
              d -> d.quantile(0.75)));
    }
    List<double[]> mean =
        IntStream.range(0, loads.size())
            .mapToObj(t -> new double[] {t + 1, loads.get(t).mean()})
            .toList();
    series.add(new Series("Mean", Palette.INK, Series.Style.LINE, mean));
    return new XyChart(Axis.counting("Period", loads.size()), Axis.linear("MW"), series);
  }

  static List<Distribution> loads(Problem problem, Fleet fleet) {
    List<Distribution> loads = Stream.generate(Distribution::new).limit(fleet.periods()).toList();
    double[] reach = new double[problem.nodes().size()];
    spread(problem.root(), 1, reach);
    for (Node node : problem.nodes()) {
      spread(node.next(), reach[node.index()], reach);
      double[] load = fleet.netLoad(node);
      for (int t = 0; t < load.length; t++) {
        loads.get(fleet.firstPeriod(node) + t).add(load[t], reach[node.index()]);
      }
    }
    return loads;
  }

  /** Returns whether the middle half is narrower than the range, which it would otherwise hide. */
  private static boolean hasTails(Distribution load) {
    return load.least() < load.quantile(JUST_OVER_A_QUARTER) || load.quantile(0.75) < load.most();
  }

  private static void spread(Branching branching, double probability, double[] reach) {
    for (int k = 0; k < branching.size(); k++) {
      reach[branching.nodes()[k]] += probability * branching.probabilities()[k];
    }
  }

  private static Series band(
      String name,
      String color,
      List<Distribution> loads,
      ToDoubleFunction<Distribution> low,
      ToDoubleFunction<Distribution> high) {
    List<double[]> points = new ArrayList<>();
    for (Distribution load : loads) {
      points.add(
          new double[] {points.size() + 1, low.applyAsDouble(load), high.applyAsDouble(load)});
    }
    return new Series(name, color, Series.Style.BAND, points);
  }
}
