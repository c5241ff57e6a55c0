package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.List;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** A matrix by columns: column j's entries lie from {@code starts[j]} up to the next start. */
record ColumnMajor(int[] starts, int[] rows, double[] values) {
  static ColumnMajor of(int columns, List<Row> matrix) {
    int[] starts = new int[columns + 1];
    for (Row row : matrix) {
      for (int column : row.terms().indices()) {
        starts[column + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] rows = new int[starts[columns]];
    double[] values = new double[rows.length];
    for (int i = 0; i < matrix.size(); i++) {
      SparseVector terms = matrix.get(i).terms();
      for (int k = 0; k < terms.size(); k++) {
        int position = next[terms.indices()[k]]++;
        rows[position] = i;
        values[position] = terms.values()[k];
      }
    }
    return new ColumnMajor(starts, rows, values);
  }
}
