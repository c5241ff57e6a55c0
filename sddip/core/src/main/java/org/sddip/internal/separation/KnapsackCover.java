package org.sddip.internal.separation;

import java.util.Arrays;
import java.util.Optional;
import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.StageModel;

/**
 * Lifted cover inequalities of a row's binaries (Balas, 1975), with its other terms at their best.
 */
final class KnapsackCover {
  private static final double LEAST_VIOLATION = 1e-2;
  private static final double ROUNDING = 1e-7;

  private KnapsackCover() {}

  /** Takes a row {@code terms >= lower}. Each binary weighs what it takes away from its best. */
  static Optional<Row> of(StageModel model, Box box, Row row, double[] point) {
    SparseVector terms = row.terms();
    double capacity = box.most(terms) - row.lower();
    capacity += ROUNDING * (1 + Math.abs(capacity));
    int[] columns = terms.indices();
    int[] items =
        Vectors.where(
            columns.length,
            k ->
                model.variables().get(columns[k]).integer()
                    && box.upper()[columns[k]] - box.lower()[columns[k]] == 1);
    double[] weights = Vectors.of(items, k -> Math.abs(terms.values()[k]));
    double[] best =
        Vectors.of(items, k -> (terms.values()[k] > 0 ? box.upper() : box.lower())[columns[k]]);
    double[] packed = Vectors.of(items.length, i -> Math.abs(point[columns[items[i]]] - best[i]));
    int[] cover = cover(weights, packed, capacity);
    if (cover.length < 2) {
      return Optional.empty();
    }
    double[] heaviest =
        Arrays.stream(cover).mapToDouble(i -> -weights[i]).sorted().map(w -> -w).toArray();
    Arrays.parallelPrefix(heaviest, Double::sum);
    double[] lifted =
        Vectors.of(
            items.length, i -> Arrays.stream(heaviest).filter(sum -> sum <= weights[i]).count());
    Arrays.stream(cover).forEach(i -> lifted[i] = 1);
    if (Vectors.dot(lifted, packed) < cover.length - 1 + LEAST_VIOLATION) {
      return Optional.empty();
    }
    SparseVector.Builder cut = SparseVector.builder();
    double side = 1 - cover.length;
    for (int i = 0; i < items.length; i++) {
      double coefficient = Math.copySign(lifted[i], terms.values()[items[i]]);
      cut.add(columns[items[i]], coefficient);
      side += coefficient * best[i];
    }
    return Optional.of(Row.atLeast(cut.build(), side));
  }

  /** Returns a minimal cover of the items that the point packs most; none if it packs no cover. */
  private static int[] cover(double[] weights, double[] packed, double capacity) {
    int[] order = Vectors.ascending(weights.length, i -> (1 - packed[i]) / weights[i]);
    double total = 0;
    int size = 0;
    while (size < order.length && total <= capacity && packed[order[size]] > 0) {
      total += weights[order[size++]];
    }
    if (total <= capacity) {
      return new int[0];
    }
    boolean[] dropped = new boolean[weights.length];
    for (int k = size - 1; k >= 0; k--) {
      dropped[order[k]] = total - weights[order[k]] > capacity;
      total -= dropped[order[k]] ? weights[order[k]] : 0;
    }
    return Arrays.stream(order, 0, size).filter(i -> !dropped[i]).toArray();
  }
}
