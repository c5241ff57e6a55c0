package org.sddip.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.SparseVector;

/** States terms in a block's variables as a combination of its amounts, by elimination. */
final class AmountBasis {
  private static final double ROUNDING = 1e-12;

  /** Terms that are a combination of amounts, and their variable that no later ones have. */
  private record Reduced(SparseVector terms, SparseVector amounts, int pivot) {}

  private final List<Reduced> rows = new ArrayList<>();

  /** Takes the terms of each amount. One that the earlier ones combine to is never used. */
  AmountBasis(List<SparseVector> amounts) {
    for (int k = 0; k < amounts.size(); k++) {
      Reduced rest = reduce(amounts.get(k), SparseVector.unit(k));
      if (rest.pivot >= 0) {
        rows.add(rest);
      }
    }
  }

  /** Returns the coefficient of each amount, or null if there is no such combination. */
  @Nullable SparseVector combination(SparseVector terms) {
    Reduced rest = reduce(terms, SparseVector.ZERO);
    return rest.pivot < 0 ? rest.amounts.times(-1) : null;
  }

  private Reduced reduce(SparseVector given, SparseVector combined) {
    SparseVector terms = given;
    SparseVector amounts = combined;
    for (Reduced row : rows) {
      int at = Arrays.binarySearch(terms.indices(), row.terms.indices()[row.pivot]);
      if (at >= 0) {
        double factor = -terms.values()[at] / row.terms.values()[row.pivot];
        terms = terms.plus(factor, row.terms);
        amounts = amounts.plus(factor, row.amounts);
      }
    }
    int pivot = -1;
    double largest = terms.size() == 0 ? 0 : ROUNDING * Vectors.largest(given.values());
    for (int k = 0; k < terms.size(); k++) {
      if (Math.abs(terms.values()[k]) > largest) {
        largest = Math.abs(terms.values()[k]);
        pivot = k;
      }
    }
    return new Reduced(terms, amounts, pivot);
  }
}
