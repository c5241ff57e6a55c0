package org.sddip.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sddip.spi.RiskMeasure;

/** Finitely many values with weights. */
public final class Distribution {
  private final TreeMap<Double, Double> weights = new TreeMap<>();
  private double total;

  public void add(double value, double weight) {
    weights.merge(value + 0.0, weight, Double::sum);
    total += weight;
  }

  /** Returns the number of distinct values. */
  public int size() {
    return weights.size();
  }

  public double least() {
    return weights.firstKey();
  }

  public double most() {
    return weights.lastKey();
  }

  public double mean() {
    return weights.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum() / total;
  }

  public double deviation() {
    double mean = mean();
    double squares =
        weights.entrySet().stream()
            .mapToDouble(e -> Math.pow(e.getKey() - mean, 2) * e.getValue())
            .sum();
    return Math.sqrt(squares / total);
  }

  /** Returns the standard error of the mean, where each weight counts independent draws. */
  public double standardError() {
    return deviation() / Math.sqrt(total - 1);
  }

  /** Returns the mean of the highest share of the values, or of the lowest. */
  public double tailMean(double share, boolean highest) {
    double sign = highest ? 1 : -1;
    return sign
        * RiskMeasure.meanAvar(1, share)
            .value(
                weights.values().stream().mapToDouble(weight -> weight / total).toArray(),
                weights.keySet().stream().mapToDouble(value -> sign * value).toArray());
  }

  /** Returns the least value that has at least this share at or below it. */
  public double quantile(double share) {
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
  public void forEach(BiConsumer<Double, Double> visitor) {
    weights.forEach((value, weight) -> visitor.accept(value, weight / total));
  }

  /** Returns (centre, per cent) for equal bins that span the values. */
  public List<double[]> histogram(int bins) {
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
