package org.sddip.report.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Finitely many values with weights. */
final class Distribution {
  private final TreeMap<Double, Double> weights = new TreeMap<>();
  private double total;

  void add(double value, double weight) {
    weights.merge(value + 0.0, weight, Double::sum);
    total += weight;
  }

  /** Returns the number of distinct values. */
  int size() {
    return weights.size();
  }

  double least() {
    return weights.firstKey();
  }

  double most() {
    return weights.lastKey();
  }

  double mean() {
    return weights.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum() / total;
  }

  /** Returns the least value that has at least this share at or below it. */
  double quantile(double share) {
    double below = 0;
    for (Map.Entry<Double, Double> entry : weights.entrySet()) {
      below += entry.getValue() / total;
      if (below >= share - 1e-9) {
        return entry.getKey();
      }
    }
    return most();
  }

  /** Visits the values in order, each with its probability. */
  void forEach(BiConsumer<Double, Double> visitor) {
    weights.forEach((value, weight) -> visitor.accept(value, weight / total));
  }

  /** Returns (centre, per cent) for equal bins that span the values. */
  List<double[]> histogram(int bins) {
    double width = (most() - least()) / bins;
    // Values that differ by rounding alone make one bar.
    if (width <= 1e-9 * Math.abs(most())) {
      return List.of(new double[] {least(), 100});
    }
    List<double[]> bars =
        IntStream.range(0, bins)
            .mapToObj(i -> new double[] {least() + (i + 0.5) * width, 0})
            .toList();
    forEach(
        (value, probability) ->
            bars.get(Math.min(bins - 1, (int) ((value - least()) / width)))[1] +=
                100 * probability);
    return bars;
  }
}
