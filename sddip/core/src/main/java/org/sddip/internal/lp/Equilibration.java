package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Units in which a program's numbers are near 1. Each is a power of two, and so loses no digit. */
public final class Equilibration {
  private static final int PASSES = 4;

  private Equilibration() {}

  /**
   * Returns the amount of each column that should count as 1, by geometric means. Integer columns
   * keep their unit, and so anchor the others.
   */
  public static double[] columnUnits(Program program) {
    int columns = program.columns();
    double[] units = new double[columns];
    double[] least = new double[columns];
    double[] most = new double[columns];
    Arrays.fill(units, 1);
    for (int pass = 0; pass < PASSES; pass++) {
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(most, 0);
      for (Row row : program.rows()) {
        int[] indices = row.terms().indices();
        double[] values = row.terms().values();
        double factor = 1 / middle(indices, values, units);
        for (int k = 0; k < indices.length && indices.length > 1; k++) {
          double size = Math.abs(values[k]) * factor;
          least[indices[k]] = size < least[indices[k]] ? size : least[indices[k]];
          most[indices[k]] = size > most[indices[k]] ? size : most[indices[k]];
        }
      }
      for (int j = 0; j < columns; j++) {
        if (most[j] > 0 && !program.isInteger(j)) {
          units[j] = 1 / Math.sqrt(least[j] * most[j]);
        }
      }
    }
    Arrays.setAll(units, j -> powerOfTwo(units[j]));
    return units;
  }

  /** Returns the unit in which a row's largest coefficient is near 1. */
  public static double rowUnit(SparseVector terms, double[] columnUnits) {
    double most = 0;
    for (int k = 0; k < terms.size(); k++) {
      double size = Math.abs(terms.values()[k]) * columnUnits[terms.indices()[k]];
      most = size > most ? size : most;
    }
    return powerOfTwo(most);
  }

  /** Returns a small cost, so that a penalty cannot push the ordinary ones under a tolerance. */
  public static double costUnit(Program program, double[] units) {
    double[] sizes =
        Vectors.sizes(
            IntStream.range(0, units.length).mapToDouble(j -> program.cost(j) * units[j]));
    return powerOfTwo(sizes[sizes.length / 10]);
  }

  /** Returns the nearest power of two, or 1 for zero. */
  public static double powerOfTwo(double size) {
    return size > 0 ? Math.scalb(1.0, Math.getExponent(size * Math.sqrt(2))) : 1;
  }

  private static double middle(int[] indices, double[] values, double[] units) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; k < indices.length; k++) {
      double size = Math.abs(values[k]) * units[indices[k]];
      least = size < least ? size : least;
      most = size > most ? size : most;
    }
    return Math.sqrt(least * most);
  }
}
