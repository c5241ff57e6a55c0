package org.sddip.internal.lp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * A relaxation of a program whose numbers suit a solver with absolute tolerances. Columns, rows and
 * costs are scaled by powers of two. What is still too small or too large is given up, always on
 * the side that can only lower the optimum. An ordinary program loses nothing.
 */
final class Conditioned {
  /** A unit within this factor of 1 is left at 1. */
  private static final double ORDINARY = 1024;

  private static final double WIDEST_ROW = 1e7;
  private static final double LEAST_BOUND = 1e-5;
  private static final double NOISE = 1e-11;
  private static final double LARGEST_BOUND = 1e9;
  private static final double LEAST_COST = 1e-4;
  private static final double COMFORTABLE_COST = 256;
  private static final double LARGE_COST = 1e6;
  private static final double LARGEST_COST = 1e8;

  private final Program given;
  public final Program program = new Program();
  private final double[] units;

  /** The given program's cost that counts as 1 here. */
  public final double costUnit;

  /** False where no such relaxation is known. */
  boolean usable = true;

  /** Whether a huge bound was given up. */
  boolean lostFarBounds;

  Conditioned(Program given) {
    this.given = given;
    units =
        Arrays.stream(Equilibration.columnUnits(given)).map(Conditioned::unlessOrdinary).toArray();
    costUnit = chooseCostUnit();
    program.addConstant(given.constant() / costUnit);
    IntStream.range(0, given.columns()).forEach(this::addColumn);
    given.rows().forEach(this::addRow);
  }

  public double[] scaled(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> point[j] / units[j]).toArray();
  }

  public double[] unscaled(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> point[j] * units[j]).toArray();
  }

  /** Costs are made large beside the tolerances, whatever penalties are among them. */
  private double chooseCostUnit() {
    double[] sizes = Vectors.sizes(DoubleStream.of(unscaled(given.costs())));
    double least = Math.max(sizes[sizes.length - 1] / LARGE_COST, sizes[0] / COMFORTABLE_COST);
    return Equilibration.powerOfTwo(Math.min(sizes[sizes.length / 10], least));
  }

  private void addColumn(int column) {
    double lower = given.lower(column) / units[column];
    double upper = given.upper(column) / units[column];
    double cost = given.cost(column) * units[column] / costUnit;
    double size = Math.abs(cost) < LEAST_COST ? 0 : Math.min(Math.abs(cost), LARGEST_COST);
    double kept = Math.copySign(size, cost);
    if (kept != cost) {
      double least = (cost - kept) * (cost > 0 ? lower : upper);
      usable &= Double.isFinite(least);
      program.addConstant(least);
    }
    program.addColumn(-widened(-lower), widened(upper), kept + 0.0, given.isInteger(column));
  }

  private void addRow(Row row) {
    int[] columns = row.terms().indices();
    double[] values = row.terms().values().clone();
    Arrays.setAll(values, k -> values[k] * units[columns[k]]);
    double most = values.length == 0 ? 1 : Vectors.largest(values);
    double least = most;
    SparseVector.Builder kept = SparseVector.builder();
    SparseVector.Builder dropped = SparseVector.builder();
    for (int k = 0; k < values.length; k++) {
      if (Math.abs(values[k]) * WIDEST_ROW < most) {
        dropped.add(columns[k], row.terms().values()[k]);
      } else {
        kept.add(columns[k], values[k]);
        least = Math.min(least, Math.abs(values[k]));
      }
    }
    double unit = unlessOrdinary(Equilibration.powerOfTwo(Math.sqrt(least * most)));
    SparseVector rest = dropped.build();
    SparseVector terms = kept.build().times(1 / unit);
    double lower = -widened((given.most(rest) - row.lower()) / unit);
    double upper = widened((row.upper() - given.least(rest)) / unit);
    program.addRow(new Row(terms.equals(row.terms()) ? row.terms() : terms, lower, upper));
  }

  /** Raises an upper bound that is huge, or that a tolerance could not tell from zero. */
  private double widened(double upper) {
    usable &= upper > -LARGEST_BOUND;
    if (Math.abs(upper) > NOISE && Math.abs(upper) < LEAST_BOUND) {
      return upper > 0 ? LEAST_BOUND : 0;
    }
    lostFarBounds |= Double.isFinite(upper) && upper >= LARGEST_BOUND;
    return upper < LARGEST_BOUND ? upper : Double.POSITIVE_INFINITY;
  }

  private static double unlessOrdinary(double unit) {
    return unit <= ORDINARY && unit >= 1 / ORDINARY ? 1 : unit;
  }
}
