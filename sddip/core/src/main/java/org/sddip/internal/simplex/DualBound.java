package org.sddip.internal.simplex;

/**
 * The lower bound that any row duals prove: each reduced cost is computed anew from the program,
 * and charged at its variable's worst bound (Neumaier and Shcherbina). Inexact duals make it
 * weaker, and never wrong.
 *
 * @param value in the scaled program's unit of cost, without its constant
 * @param duals by row, with zero for those that had the wrong sign
 * @param reducedCosts by column
 */
record DualBound(double value, double[] duals, double[] reducedCosts) {
  /** A sum this small, relative to its terms, is their rounding error. */
  private static final double CANCELLED = 1e-12;

  private static final double ROUNDING = 4e-16;

  /** Takes the tableau's duals. */
  static DualBound of(Tableau tableau) {
    ScaledProgram program = tableau.program;
    double[] duals = new double[program.rows.lists()];
    System.arraycopy(tableau.reducedCosts, program.structurals, duals, 0, duals.length);
    tableau.factor.work += program.rows.used() + 3L * program.variables();
    return of(program, duals, program.costs.clone(), tableau.values);
  }

  /** Takes the tableau's inverse row as a ray: a positive bound without costs proves infeasibility. */
  static DualBound ofRay(Tableau tableau, double sign) {
    ScaledProgram program = tableau.program;
    double[] duals = new double[program.rows.lists()];
    for (int k = 0; k < tableau.inverseRow.size; k++) {
      duals[tableau.inverseRow.index[k]] = sign * tableau.inverseRow.value[k];
    }
    tableau.factor.work += 3L * program.variables();
    return of(program, duals, new double[program.structurals], tableau.values);
  }

  static boolean provesInfeasible(Tableau tableau, double sign) {
    return ofRay(tableau, sign).value > 0;
  }

  /**
   * Computes the bound, and overwrites the duals and costs given.
   *
   * @param point stands in for a missing bound where a reduced cost is zero but for rounding
   */
  static DualBound of(ScaledProgram program, double[] duals, double[] costs, double[] point) {
    int structurals = program.structurals;
    double[] terms = new double[structurals];
    for (int j = 0; j < structurals; j++) {
      terms[j] = Math.abs(costs[j]);
    }
    SparseLists rows = program.rows;
    double sum = 0;
    double magnitude = 0;
    double largestDual = 0;
    for (int row = 0; row < duals.length; row++) {
      double dual = duals[row];
      if (dual == 0) {
        continue;
      }
      double side = dual > 0 ? program.lower[structurals + row] : program.upper[structurals + row];
      if (Double.isInfinite(side) || (Math.abs(side) >= ScaledProgram.FAR && Math.abs(dual) < CANCELLED)) {
        duals[row] = 0;
        continue;
      }
      sum += dual * side;
      magnitude += Math.abs(dual * side);
      largestDual = Math.abs(dual) > largestDual ? Math.abs(dual) : largestDual;
      for (int k = rows.start[row], last = rows.end[row]; k < last; k++) {
        double term = dual * rows.value[k];
        costs[rows.index[k]] -= term;
        terms[rows.index[k]] += Math.abs(term);
      }
    }
    double noise = Math.min(1e-10, 1e-14 * largestDual);
    for (int j = 0; j < structurals; j++) {
      double reduced = costs[j];
      double at = reduced > 0 ? program.lower[j] : program.upper[j];
      if (reduced == 0) {
        at = point[j];
      } else if (Math.abs(at) >= ScaledProgram.FAR) {
        at = farPlace(at, point[j], Math.abs(reduced), CANCELLED * terms[j] + noise);
      }
      sum += reduced * at;
      magnitude += terms[j] * Math.abs(point[j]) + Math.abs(reduced * at);
    }
    double value = sum - ROUNDING * magnitude;
    return new DualBound(Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value, duals, costs);
  }

  /** Returns where to charge a reduced cost that points to a distant or missing bound. */
  private static double farPlace(double bound, double value, double reduced, double noise) {
    if (reduced <= noise) {
      return value;
    }
    // Rounding cannot be told from a true cost this small, which would need a vast move to matter.
    return Double.isInfinite(bound) && reduced <= 1e3 * noise
        ? value + Math.copySign(1e6 * (1 + Math.abs(value)), bound)
        : bound;
  }
}
