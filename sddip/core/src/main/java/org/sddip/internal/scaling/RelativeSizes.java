package org.sddip.internal.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.SparseVector;

/**
 * How large the quantities are beside each other: the sizes at which the terms of every row are
 * most alike, by least squares on their logarithms (Curtis and Reid, 1972).
 */
final class RelativeSizes extends RealLinearOperator {
  /** Rows settle only ratios, so a slight pull towards 1 settles the rest. */
  private static final double PULL = 1e-7;

  private static final double RESIDUAL = 1e-5;

  /** A row's continuous terms, with the logarithms of their coefficients. */
  record Terms(int[] quantities, double[] logs) {
    static Terms of(SparseVector terms, int[] ofVariable) {
      int[] kept =
          Vectors.where(terms.size(), k -> ofVariable[terms.indices()[k]] != Quantities.WHOLE);
      return new Terms(
          Arrays.stream(kept).map(k -> ofVariable[terms.indices()[k]]).toArray(),
          Arrays.stream(kept).mapToDouble(k -> log2(terms.values()[k])).toArray());
    }

    /** Returns the logarithm of a typical term, given those of the quantities. */
    double level(double[] sizes) {
      return IntStream.range(0, logs.length)
          .mapToDouble(k -> logs[k] + sizes[quantities[k]])
          .average()
          .orElse(0);
    }
  }

  private final int count;
  private final List<Terms> rows;

  private RelativeSizes(int count, List<Terms> rows) {
    this.count = count;
    this.rows = rows;
  }

  static double log2(double amount) {
    return Math.log(Math.abs(amount)) / Math.log(2);
  }

  /** Returns the logarithm of each quantity's size. */
  static double[] solve(int count, List<Terms> rows) {
    double[] wanted = new double[count];
    for (Terms row : rows) {
      double mean = Arrays.stream(row.logs).average().orElse(0);
      for (int k = 0; k < row.logs.length; k++) {
        wanted[row.quantities[k]] += mean - row.logs[k];
      }
    }
    return new ConjugateGradient(Integer.MAX_VALUE, RESIDUAL, false)
        .solve(new RelativeSizes(count, rows), new ArrayRealVector(wanted, false))
        .toArray();
  }

  @Override
  public RealVector operate(RealVector vector) {
    double[] sizes = vector.toArray();
    double[] product = Arrays.stream(sizes).map(size -> PULL * size).toArray();
    for (Terms row : rows) {
      double sum = 0;
      for (int quantity : row.quantities) {
        sum += sizes[quantity];
      }
      for (int quantity : row.quantities) {
        product[quantity] += sizes[quantity] - sum / row.quantities.length;
      }
    }
    return new ArrayRealVector(product, false);
  }

  @Override
  public int getRowDimension() {
    return count;
  }

  @Override
  public int getColumnDimension() {
    return count;
  }
}
