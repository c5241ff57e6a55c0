package org.sddip.internal.simplex;

import java.util.function.IntPredicate;

/**
 * The lower bound that any row duals prove: each reduced cost is computed anew from the program,
 * and charged at its variable's worst bound (Neumaier and Shcherbina). Inexact duals make it
 * weaker, and never wrong.
 *
 * <p>A column without that bound is charged as far out as the program's largest number could take
 * it. Only the rounding error of the reduced cost itself goes free.
 *
 * @param value in the scaled program's unit of cost, without its constant
 * @param duals by row, with zero for those that had the wrong sign
 * @param reducedCosts by column
 */
record DualBound(double value, double[] duals, double[] reducedCosts) {
  /** Solving for the duals may leave an error of this share of a reduced cost's terms. */
  private static final double CANCELLED = 1e-12;

  private static final double ROUNDING = 4e-16;

  /**
   * Takes the tableau's duals.
   *
   * @param fresh whether they were computed from the basis since its last pivot, so that what is
   *     left of a basic column's reduced cost is their own error
   */
  static DualBound of(Tableau tableau, boolean fresh) {
    ScaledProgram program = tableau.program;
    double[] duals = new double[program.rows.lists()];
    System.arraycopy(tableau.reducedCosts, program.structurals, duals, 0, duals.length);
    tableau.factor.work += program.rows.used() + 3L * program.variables();
    IntPredicate basic = j -> fresh && tableau.status[j] == Tableau.BASIC;
    return of(program, duals, program.costs.clone(), tableau.values, basic);
  }

  /** Takes the inverse row as a ray: a positive bound without costs proves infeasibility. */
  static DualBound ofRay(Tableau tableau, double sign) {
    ScaledProgram program = tableau.program;
    double[] duals = new double[program.rows.lists()];
    for (int k = 0; k < tableau.inverseRow.size; k++) {
      duals[tableau.inverseRow.index[k]] = sign * tableau.inverseRow.value[k];
    }
    tableau.factor.work += 3L * program.variables();
    IntPredicate basic = j -> tableau.status[j] == Tableau.BASIC;
    return of(program, duals, new double[program.structurals], tableau.values, basic);
  }

  static boolean provesInfeasible(Tableau tableau, double sign) {
    return ofRay(tableau, sign).value > 0;
  }

  /**
   * Computes the bound, and overwrites the duals and costs given.
   *
   * @param point where a reduced cost is charged that is zero but for rounding
   * @param solvedFor the columns whose reduced cost the exact duals make zero
   */
  static DualBound of(
      ScaledProgram program,
      double[] duals,
      double[] costs,
      double[] point,
      IntPredicate solvedFor) {
    int structurals = program.structurals;
    double[] terms = new double[structurals];
    for (int j = 0; j < structurals; j++) {
      terms[j] = Math.abs(costs[j]);
    }
    double[] dropped = {};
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
      if (Double.isInfinite(side)
          || (Math.abs(side) >= ScaledProgram.FAR && Math.abs(dual) < CANCELLED)) {
        duals[row] = 0;
        dropped = dropped.length > 0 ? dropped : new double[structurals];
        for (int k = rows.start[row], last = rows.end[row]; k < last; k++) {
          dropped[rows.index[k]] += Math.abs(dual * rows.value[k]);
        }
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
    double open = 0;
    for (int j = 0; j < structurals; j++) {
      double reduced = costs[j];
      double size = Math.abs(reduced);
      double at = reduced == 0 ? point[j] : reduced > 0 ? program.lower[j] : program.upper[j];
      double error = CANCELLED * terms[j] + noise;
      if (reduced != 0 && Math.abs(at) >= ScaledProgram.FAR && size <= 1e3 * error) {
        double doubt =
            size <= error && solvedFor.test(j)
                ? Math.min(size, dropped.length > 0 ? dropped[j] : 0)
                : size;
        doubt =
            doubt <= ROUNDING * (terms[j] + (program.costs[j] == 0 ? Math.min(1, largestDual) : 0))
                ? 0
                : doubt;
        if (Double.isFinite(at)) {
          sum -= doubt * Math.abs(at - point[j]);
        } else {
          open += doubt;
          sum -= size > error ? size * 1e6 * (1 + Math.abs(point[j])) : 0;
        }
        at = point[j];
      }
      sum += reduced * at;
      magnitude += terms[j] * Math.abs(point[j]) + Math.abs(reduced * at);
    }
    double value = sum - ROUNDING * magnitude - (open > 0 ? open * program.largestNumber() : 0);
    return new DualBound(Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value, duals, costs);
  }
}
