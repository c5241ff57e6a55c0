package org.sddip.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Vectors;
import org.sddip.spi.Parameter;
import org.sddip.spi.TrialSelector;

/** Cuts where the weighted gap is largest, until a share of it is covered. */
public record LargestGaps(double covered) implements TrialSelector {
  public LargestGaps() {
    this(0.8);
  }

  @Override
  public String name() {
    return "largest-gaps";
  }

  @Override
  public String description() {
    return "Cuts where probability times gap is largest (the default).";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("covered", covered, 0, 1, "share of the weighted gap to cover"));
  }

  @Override
  public TrialSelector with(Map<String, Double> values) {
    return new LargestGaps(values.getOrDefault("covered", covered));
  }

  @Override
  public int[] select(double[] weights, double[] gaps) {
    double[] stakes = new double[gaps.length];
    Arrays.setAll(stakes, t -> Double.isFinite(gaps[t]) ? weights[t] * gaps[t] : gaps[t]);
    double left = covered * Arrays.stream(stakes).filter(Double::isFinite).sum();
    IntStream.Builder chosen = IntStream.builder();
    for (int t : Vectors.ascending(stakes.length, each -> -stakes[each])) {
      if (left >= 0 || !Double.isFinite(stakes[t])) {
        chosen.add(t);
        left -= Double.isFinite(stakes[t]) ? stakes[t] : 0;
      }
    }
    return chosen.build().toArray();
  }
}
