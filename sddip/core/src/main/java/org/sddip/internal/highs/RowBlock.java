package org.sddip.internal.highs;

import java.util.List;
import org.sddip.model.Row;

/** Rows in the compressed form that HiGHS takes. */
record RowBlock(double[] lower, double[] upper, int[] starts, int[] indices, double[] values) {
  static RowBlock of(List<Row> rows) {
    int entries = 0;
    for (Row row : rows) {
      entries += row.terms().size();
    }
    RowBlock block =
        new RowBlock(
            new double[rows.size()],
            new double[rows.size()],
            new int[rows.size() + 1],
            new int[entries],
            new double[entries]);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      int size = row.terms().size();
      block.lower[i] = row.lower();
      block.upper[i] = row.upper();
      System.arraycopy(row.terms().indices(), 0, block.indices, block.starts[i], size);
      System.arraycopy(row.terms().values(), 0, block.values, block.starts[i], size);
      block.starts[i + 1] = block.starts[i] + size;
    }
    return block;
  }
}
