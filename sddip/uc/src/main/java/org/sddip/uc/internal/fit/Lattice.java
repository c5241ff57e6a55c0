package org.sddip.uc.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sddip.uc.history.Moments;
import org.sddip.uc.internal.series.Day;

/**
 * A Markov lattice of errors.
 *
 * @param layers its stages; an outcome is an error for each period of its stage
 */
record Lattice(List<Layer<double[]>> layers) {
  /**
   * Groups the days by their mean error in each stage. An outcome is a group's mean, stretched so
   * that the stage keeps the days' variance; transitions are the days' moves between groups.
   */
  static Lattice fit(List<Day> days, int[] lengths, int outcomes, boolean certainFirst) {
    double[] weights = new double[days.size()];
    Arrays.fill(weights, 1);
    List<Layer<double[]>> layers = new ArrayList<>();
    int[] before = new int[days.size()];
    int from = 0;
    for (int length : lengths) {
      double[][] errors =
          certainFirst && from == 0 ? new double[days.size()][length] : slices(days, from, length);
      int[] groups =
          Grouping.of(
              Arrays.stream(errors).mapToDouble(e -> Arrays.stream(e).sum()).toArray(), outcomes);
      layers.add(Layer.counted(from, length, outcomes(errors, groups), before, groups, weights));
      before = groups;
      from += length;
    }
    return new Lattice(layers);
  }

  /** Returns the exact statistics of the errors from a stage on. */
  Moments moments(int firstStage) {
    MomentSums sums = new MomentSums();
    double[] reach = {1};
    for (int s = 0; s < layers.size(); s++) {
      Layer<double[]> layer = layers.get(s);
      double[] next = new double[layer.outcomes().size()];
      for (int i = 0; i < reach.length; i++) {
        for (int k = 0; k < next.length; k++) {
          double weight = reach[i] * layer.transitions()[i][k];
          next[k] += weight;
          if (s > firstStage) {
            double[] earlier = layers.get(s - 1).outcomes().get(i);
            sums.pair(weight, earlier[earlier.length - 1], layer.outcomes().get(k)[0]);
          }
        }
      }
      for (int k = 0; s >= firstStage && k < next.length; k++) {
        sums.run(next[k], layer.outcomes().get(k));
      }
      reach = next;
    }
    return sums.moments();
  }

  private static double[][] slices(List<Day> days, int from, int length) {
    return days.stream()
        .map(day -> Arrays.copyOfRange(day.values(), from, from + length))
        .toArray(double[][]::new);
  }

  private static List<double[]> outcomes(double[][] errors, int[] groups) {
    double[] mean = mean(errors, day -> true);
    List<double[]> centres =
        IntStream.rangeClosed(0, Arrays.stream(groups).max().orElseThrow())
            .mapToObj(group -> mean(errors, day -> groups[day] == group))
            .toList();
    double total = 0;
    double kept = 0;
    for (int day = 0; day < errors.length; day++) {
      total += squaredDistance(errors[day], mean);
      kept += squaredDistance(centres.get(groups[day]), mean);
    }
    double stretch = kept > 1e-9 * total ? Math.sqrt(total / kept) : 1;
    centres.forEach(
        centre -> Arrays.setAll(centre, t -> mean[t] + stretch * (centre[t] - mean[t])));
    return centres;
  }

  private static double[] mean(double[][] errors, IntPredicate counts) {
    int[] days = IntStream.range(0, errors.length).filter(counts).toArray();
    return IntStream.range(0, errors[0].length)
        .mapToDouble(
            t -> Arrays.stream(days).mapToDouble(day -> errors[day][t]).sum() / days.length)
        .toArray();
  }

  private static double squaredDistance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(t -> Math.pow(one[t] - other[t], 2)).sum();
  }
}
