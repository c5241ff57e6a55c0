package org.sddip.uc.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/**
 * One stage of a lattice or a tree.
 *
 * @param from its first period, from 0
 * @param outcomes what each outcome holds
 * @param transitions a row of probabilities for each outcome of the stage before
 * @param <T> the values of an outcome
 */
record Layer<T>(int from, int periods, List<T> outcomes, double[][] transitions) {
  /** Returns the layer in which each weighted path goes from one given outcome to another. */
  static <T> Layer<T> counted(
      int from, int periods, List<T> outcomes, int[] before, int[] now, double[] weights) {
    double[][] rows = new double[Arrays.stream(before).max().orElseThrow() + 1][outcomes.size()];
    for (int path = 0; path < now.length; path++) {
      rows[before[path]][now[path]] += weights[path];
    }
    for (double[] row : rows) {
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, k -> row[k] / total);
    }
    return new Layer<>(from, periods, outcomes, rows);
  }

  Stage stage(Function<T, StageOutcome> outcome) {
    return Stage.markov(periods, map(outcome).outcomes(), transitions);
  }

  <U> Layer<U> map(Function<T, U> change) {
    return new Layer<>(from, periods, outcomes.stream().map(change).toList(), transitions);
  }
}
