package org.sddip.uc.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Stage;

/**
 * What the load can be, found stage by stage without listing scenarios.
 *
 * @param least the least load that can occur in each period
 * @param most the largest
 * @param riskOfTotal ρ(D), the nested risk of the sum over periods
 */
public record LoadRange(double[] least, double[] most, double riskOfTotal) {
  public static LoadRange of(Instance instance) {
    double[] least = new double[instance.periods()];
    double[] most = new double[instance.periods()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    List<int[]> possible = possibleOutcomes(instance);
    double[] totals = {};
    for (int s = possible.size() - 1; s >= 0; s--) {
      int first = instance.firstPeriod(s);
      IntToDoubleFunction future =
          s == possible.size() - 1 ? outcome -> 0 : risk(instance, s + 1, totals);
      totals = new double[instance.stages().get(s).outcomes().size()];
      for (int outcome : possible.get(s)) {
        double[] load = instance.load(s, outcome);
        totals[outcome] = Arrays.stream(load).sum() + future.applyAsDouble(outcome);
        for (int k = 0; k < load.length; k++) {
          least[first + k] = Math.min(least[first + k], load[k]);
          most[first + k] = Math.max(most[first + k], load[k]);
        }
      }
    }
    return new LoadRange(least, most, risk(instance, 0, totals).applyAsDouble(0));
  }

  /** Returns, for each stage, the outcomes that some scenario reaches. */
  public static List<int[]> possibleOutcomes(Instance instance) {
    List<int[]> possible = new ArrayList<>();
    int[] previous = {0};
    for (Stage stage : instance.stages()) {
      previous =
          (stage.isIndependent() ? IntStream.of(0) : Arrays.stream(previous))
              .flatMap(from -> Arrays.stream(stage.after(from).indices()))
              .distinct()
              .toArray();
      possible.add(previous);
    }
    return possible;
  }

  /** Returns the risk of a stage's totals as a function of the outcome before it. */
  private static IntToDoubleFunction risk(Instance instance, int stage, double[] totals) {
    IdentityHashMap<SparseVector, Double> known = new IdentityHashMap<>();
    return previous ->
        known.computeIfAbsent(
            instance.stages().get(stage).after(previous),
            row -> {
              double sum = Arrays.stream(row.values()).sum();
              return instance
                  .risk()
                  .value(
                      Arrays.stream(row.values()).map(p -> p / sum).toArray(),
                      Arrays.stream(row.indices()).mapToDouble(k -> totals[k]).toArray());
            });
  }
}
