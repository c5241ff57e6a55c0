package org.sddip.internal.separation;

import java.util.BitSet;
import org.sddip.internal.lp.Box;
import org.sddip.model.SparseVector;

/**
 * The row {@code integers + rest >= demand}, where the rest is never negative, and its
 * mixed-integer rounding. Each integer variable is measured from the bound that is nearer at the
 * point.
 */
final class Knapsack {
  private static final double LEAST_FRACTION = 1e-3;
  private static final double FRACTIONAL = 1e-5;
  private static final int MOST_DIVISORS = 8;

  /** A divisor, and how far its rounding cuts off the point, relative to the row's length. */
  record Rounding(double divisor, double efficacy) {}

  private final double[] point;
  private final Box box;
  private final double[] coefficients;
  private final BitSet used = new BitSet();

  /** Those of the used variables that are not at a bound, which alone decide the efficacy. */
  private final BitSet inside = new BitSet();

  /** What is left of the demand with each variable at its nearer bound. */
  private double demand;

  private double rest;

  Knapsack(double[] point, Box box, double demand) {
    this.point = point;
    this.box = box;
    this.demand = demand;
    coefficients = new double[box.lower().length];
  }

  void addInteger(int column, double coefficient) {
    coefficients[column] += coefficient;
    demand -= coefficient * origin(column);
    used.set(column);
    inside.set(column, point[column] != origin(column));
  }

  /** Adds a multiple of a limit. */
  void add(double factor, VariableBound limit) {
    for (int k = 0; k < limit.terms().size(); k++) {
      addInteger(limit.terms().indices()[k], factor * limit.terms().values()[k]);
    }
    demand -= factor * limit.constant();
  }

  /** Adds to the value that the rest has at the point. */
  void addRest(double value) {
    rest += value;
  }

  /** Tries the coefficient of each fractional variable as the divisor. */
  Rounding best() {
    Rounding best = new Rounding(1, Double.NEGATIVE_INFINITY);
    int left = MOST_DIVISORS;
    for (int j = inside.nextSetBit(0); j >= 0 && left > 0; j = inside.nextSetBit(j + 1)) {
      double divisor = Math.abs(coefficients[j]);
      if (divisor > FRACTIONAL && Math.abs(point[j] - origin(j)) > FRACTIONAL) {
        left--;
        double efficacy = efficacy(divisor);
        best = efficacy > best.efficacy ? new Rounding(divisor, efficacy) : best;
      }
    }
    return best;
  }

  /** Adds the rounded integer terms to a row that holds the rest, and returns its side. */
  double round(double divisor, SparseVector.Builder row) {
    double remainder = remainder(demand, divisor);
    double side = rounded(demand, divisor, remainder);
    for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
      double coefficient =
          direction(j) * rounded(direction(j) * coefficients[j], divisor, remainder);
      side += coefficient * origin(j);
      row.add(j, coefficient);
    }
    return side;
  }

  private double efficacy(double divisor) {
    double remainder = remainder(demand, divisor);
    if (!(remainder > LEAST_FRACTION * divisor && remainder < (1 - LEAST_FRACTION) * divisor)) {
      return Double.NEGATIVE_INFINITY;
    }
    double violation = rounded(demand, divisor, remainder) - rest;
    double squares = 1;
    for (int j = inside.nextSetBit(0); j >= 0; j = inside.nextSetBit(j + 1)) {
      double coefficient = rounded(direction(j) * coefficients[j], divisor, remainder);
      violation -= coefficient * Math.abs(point[j] - origin(j));
      squares += coefficient * coefficient;
    }
    return violation / Math.sqrt(squares);
  }

  private int direction(int column) {
    return point[column] - box.lower()[column] <= box.upper()[column] - point[column] ? 1 : -1;
  }

  private double origin(int column) {
    return direction(column) > 0 ? box.lower()[column] : box.upper()[column];
  }

  private static double remainder(double value, double divisor) {
    return value - divisor * Math.floor(value / divisor);
  }

  private static double rounded(double value, double divisor, double remainder) {
    return remainder * Math.floor(value / divisor) + Math.min(remainder, remainder(value, divisor));
  }
}
