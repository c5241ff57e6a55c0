package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.distinct;
import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads the probabilities of scenarios, and leaves out those that only sum up the others. */
final class ScenarioWeights {
  private static final double ROUNDING = 0.0101; // Thirds written as 0.33 are this far from 1.
  private static final List<ToDoubleFunction<double[]>> STATISTICS =
      List.of(
          StatUtils::mean,
          StatUtils::min,
          StatUtils::max,
          StatUtils::sum,
          v -> StatUtils.percentile(v, 50));

  private ScenarioWeights() {}

  /** Returns probabilities that sum to 1, by name, from a column or else a row that holds them. */
  static Map<String, Double> of(LongTable source, Map<String, List<Track>> groups) {
    Table table = source.table;
    int column = Columns.first(source.columns.all(Term.PROBABILITY));
    List<Line> odds = filter(table.rows(), source::isOdds);
    boolean given = column >= 0 || !odds.isEmpty();
    Map<String, Double> weights = new LinkedHashMap<>();
    for (Map.Entry<String, List<Track>> group : groups.entrySet()) {
      Track track = group.getValue().get(0);
      List<String> cells = map(odds, line -> line.cell(track.column));
      cells = odds.isEmpty() ? distinct(track.rows, row -> row.line().cell(column)) : cells;
      List<Double> found = distinct(filter(cells, c -> !c.isEmpty()), c -> parse(c, source.mark));
      weights.put(group.getKey(), !given ? 1 : found.size() == 1 ? found.get(0) : Double.NaN);
    }
    List<String> suspects =
        filter(groups.keySet(), n -> n.isEmpty() || Term.isSummary(n) || Term.TOTAL.isIn(n));
    List<String> plain = filter(groups.keySet(), name -> !suspects.contains(name));
    double sum = plain.stream().mapToDouble(weights::get).sum();
    for (String name : filter(suspects, suspect -> !source.options.keep().contains(suspect))) {
      boolean extra = isWhole(sum) && !isWhole(sum + weights.getOrDefault(name, 0.0));
      if (Term.STATISTIC.isIn(name) || (given ? extra : sumsUp(name, plain, groups))) {
        weights.remove(name);
        table.note("left out as a summary: %s (to count it, add --keep %1$s).", Table.quoted(name));
      } else if (!given) {
        table.note("'%s' is no summary of the others, so it counts. Delete it if need be.", name);
      }
    }
    List<String> bad = filter(weights.keySet(), name -> !(weights.getOrDefault(name, 0.0) >= 0));
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    if (!bad.isEmpty()) {
      throw table.error("scenario '%s' needs one probability from 0 to 1. Correct it.", bad.get(0));
    } else if (weights.isEmpty()) {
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

  /** Returns whether a scenario is the mean, median, least or most of others, within rounding. */
  private static boolean sumsUp(String name, List<String> others, Map<String, List<Track>> groups) {
    List<Double> own = groups.getOrDefault(name, List.of()).get(0).values;
    List<List<Double>> alike = map(map(others, groups::get), group -> group.get(0).values);
    alike = filter(alike, values -> values.size() == own.size());
    List<ToDoubleFunction<double[]>> left = alike.size() > 1 ? STATISTICS : List.of();
    for (int t : IntStream.range(0, own.size()).toArray()) {
      double[] all = alike.stream().mapToDouble(values -> values.get(t)).toArray();
      double tolerance = 0.5 + 1e-3 * Math.abs(own.get(t));
      left = filter(left, f -> Math.abs(f.applyAsDouble(all) - own.get(t)) <= tolerance);
    }
    return !left.isEmpty();
  }
}
