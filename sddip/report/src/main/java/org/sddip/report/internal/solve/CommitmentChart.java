package org.sddip.report.internal.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.report.internal.chart.Chart;

/**
 * The probability that each unit is on in each period. Of a large fleet, it shows the units whose
 * status varies.
 */
record CommitmentChart(List<String> units, List<double[]> probabilities) implements Chart {
  private static final int SMALL_FLEET = 30;

  static CommitmentChart of(Fleet fleet, Usage usage) {
    List<Integer> shown =
        fleet.units().size() <= SMALL_FLEET
            ? IntStream.range(0, fleet.units().size()).boxed().toList()
            : usage.running().stream()
                .filter(unit -> Arrays.stream(usage.probabilities(unit)).anyMatch(p -> p < 1))
                .toList();
    return new CommitmentChart(
        shown.stream().map(fleet.units()::get).toList(),
        shown.stream()
            .map(unit -> Arrays.stream(usage.probabilities(unit)).map(CommitmentChart::shorten))
            .map(DoubleStream::toArray)
            .toList());
  }

  /** Keeps four digits, and never rounds to 0 or 1. */
  private static double shorten(double probability) {
    double rounded = BigDecimal.valueOf(probability).round(new MathContext(4)).doubleValue();
    return probability < 1 ? Math.min(rounded, 0.9999) : 1;
  }

  @Override
  public String kind() {
    return "commitment";
  }

  @Override
  public boolean blank() {
    return units.isEmpty();
  }
}
