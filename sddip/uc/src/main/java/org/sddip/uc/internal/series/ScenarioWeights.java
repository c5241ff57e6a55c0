package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.distinct;
import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Reads the probabilities of scenarios, and leaves out those that only sum up the others. */
final class ScenarioWeights {
  private static final double ROUNDING = 0.0101; // Thirds written as 0.33 are this far from 1.
  private static final List<ToDoubleFunction<double[]>> STATISTICS =
      List.of(StatUtils::mean, StatUtils::min, StatUtils::max, v -> StatUtils.percentile(v, 50));

  private ScenarioWeights() {}

  /** Returns probabilities that sum to 1, by name, from a column or else a row that holds them. */
  static Map<String, Double> of(LongTable source, Map<String, List<Track>> groups) {
    Table table = source.table;
    int column = Columns.first(source.columns.all(Term.PROBABILITY));
    List<Line> row =
        filter(table.rows(), line -> Term.PROBABILITY.isIn(line.cell(source.columns.time)));
    boolean given = column >= 0 || !row.isEmpty();
    Map<String, Double> weights = new LinkedHashMap<>();
    Map<String, Track> tracks = new LinkedHashMap<>();
    groups.forEach((name, group) -> tracks.put(name, group.get(0)));
    for (Map.Entry<String, Track> each : tracks.entrySet()) {
      List<String> cells =
          row.isEmpty()
              ? distinct(each.getValue().rows, r -> r.line().cell(column))
              : map(row, line -> line.cell(each.getValue().column));
      List<Double> found =
          distinct(filter(cells, cell -> !cell.isEmpty()), cell -> parse(cell, source.mark));
      weights.put(each.getKey(), !given ? 1 : found.size() == 1 ? found.get(0) : Double.NaN);
    }
    List<String> suspects =
        filter(weights.keySet(), n -> Term.isSummary(n) && !source.options.keep().contains(n));
    List<String> plain = filter(weights.keySet(), name -> !suspects.contains(name));
    double sum = plain.stream().mapToDouble(weights::get).sum();
    for (String name : suspects) {
      if (Term.STATISTIC.isIn(name)
          || (given
              ? isWhole(sum) && !isWhole(sum + weights.getOrDefault(name, 0.0))
              : sumsUp(tracks.get(name), map(plain, tracks::get)))) {
        weights.remove(name);
        table.note(
            "'%s' sums up the others, and is left out (to count it, add --keep %s).",
            name, Table.quoted(name));
      }
    }
    for (String name : filter(weights.keySet(), n -> !(weights.getOrDefault(n, 0.0) >= 0))) {
      throw table.error("scenario '%s' needs one probability, from 0 to 1. Correct it.", name);
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    if (weights.isEmpty()) {
      throw table.error("holds no scenario. Give columns scenario, probability, 1, 2, ...");
    } else if (!given) {
      table.note("has no probabilities, so its scenarios are equally likely.");
    } else if (!isWhole(total)) {
      throw table.error("the probabilities sum to %s. Make them sum to 1.", (float) total);
    } else if (Math.abs(total - 1) > 1e-6) {
      table.note("the probabilities sum to %s, and were rescaled.", (float) total);
    }
    weights.replaceAll((name, weight) -> weight / total);
    return weights;
  }

  /** Reads a number, a percentage or a fraction. */
  private static double parse(String cell, DecimalMark mark) {
    String[] parts = (cell.replaceFirst(" ?%$", "/100") + "/1").split("/", -1);
    return parts.length > 3 ? Double.NaN : mark.parse(parts[0]) / mark.parse(parts[1]);
  }

  private static boolean isWhole(double total) {
    return Math.abs(total - 1) <= ROUNDING || Math.abs(total / 100 - 1) <= ROUNDING;
  }

  /** Returns whether a track is the mean, median, least or most of others, to within rounding. */
  private static boolean sumsUp(Track track, List<Track> others) {
    List<Track> alike = filter(others, other -> other.values.size() == track.values.size());
    List<ToDoubleFunction<double[]>> left = alike.size() > 1 ? STATISTICS : List.of();
    for (int t = 0; t < track.values.size(); t++) {
      int period = t;
      double own = track.values.get(t);
      double[] all = alike.stream().mapToDouble(other -> other.values.get(period)).toArray();
      left = filter(left, f -> Math.abs(f.applyAsDouble(all) - own) <= 0.5 + 1e-3 * Math.abs(own));
    }
    return !left.isEmpty();
  }
}
