package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The primal simplex method with Devex pricing, for a feasible basis whose costs have changed. */
final class PrimalSimplex {
  private static final double PIVOT = 1e-9;
  private static final double LAST_RESORT_PIVOT = 1e-13;

  /** After this many pivots without progress, the choice of column is shaken to end a cycle. */
  private static final int STALL = 50;

  private final Tableau tableau;
  private final ScaledProgram program;
  private double[] weights = new double[0];
  private int[] candidates = new int[0];
  private boolean[] listed = new boolean[0];
  private int count;
  private int degenerate;
  private double tolerance;

  /** After {@link Ending#UNBOUNDED}: the variable that can move without end, and which way. */
  int rayVariable;

  double rayDirection;

  PrimalSimplex(Tableau tableau) {
    this.tableau = tableau;
    program = tableau.program;
  }

  /** Pivots until no reduced cost has the wrong sign by more than a tolerance. */
  Ending run(double dualTolerance, int mostPivots, BooleanSupplier late) {
    tableau.refresh();
    listCandidates(dualTolerance);
    if (count > 0) {
      Arrays.fill(weights, 1);
    }
    for (int pivots = 0; pivots < mostPivots && !late.getAsBoolean(); pivots++) {
      if (tableau.refresh()) {
        listCandidates(dualTolerance);
      }
      int entering = chooseColumn();
      if (entering < 0) {
        degenerate = 0;
        tableau.undoDrift();
        return Ending.DONE;
      }
      if (!pivot(entering)) {
        return Ending.UNBOUNDED;
      }
    }
    return Ending.PAUSED;
  }

  private void listCandidates(double dualTolerance) {
    if (weights.length < tableau.status.length) {
      weights = new double[tableau.status.length];
      candidates = new int[weights.length];
      listed = new boolean[weights.length];
      count = 0;
    }
    while (count > 0) {
      listed[candidates[--count]] = false;
    }
    double largestDual = 0;
    for (int j = program.structurals; j < program.variables(); j++) {
      double size = Math.abs(tableau.reducedCosts[j]);
      largestDual = size > largestDual ? size : largestDual;
    }
    tolerance = Math.max(dualTolerance, 1e-6 * dualTolerance * largestDual);
    for (int j = 0; j < program.variables(); j++) {
      list(j);
    }
    tableau.factor.work += program.variables();
  }

  private void list(int variable) {
    if (tableau.dualInfeasibility(variable) > tolerance && !listed[variable]) {
      listed[variable] = true;
      candidates[count++] = variable;
    }
  }

  private int chooseColumn() {
    int best = -1;
    double highest = -1;
    for (int c = count - 1; c >= 0; c--) {
      int variable = candidates[c];
      double wrong = tableau.dualInfeasibility(variable);
      if (wrong <= tolerance) {
        listed[variable] = false;
        candidates[c] = candidates[--count];
      } else if (wrong * wrong > highest * weights[variable]) {
        highest = wrong * wrong / weights[variable];
        best = variable;
      }
    }
    tableau.factor.work += 20 + 2L * count;
    return best >= 0 && degenerate > STALL
        ? candidates[(int) (((tableau.pivots * 0x9E3779B97F4A7C15L) >>> 33) % count)]
        : best;
  }

  /** Returns false if nothing stops the variable. */
  private boolean pivot(int entering) {
    double direction = -Math.signum(tableau.reducedCosts[entering]);
    tableau.computeColumn(entering);
    double own = room(entering, direction);
    int position = chooseRow(direction, own, PIVOT);
    if (position < 0 && own >= ScaledProgram.FAR) {
      position = chooseRow(direction, own, LAST_RESORT_PIVOT);
    }
    if (position < 0 && own == Double.POSITIVE_INFINITY) {
      rayVariable = entering;
      rayDirection = direction;
      boolean fresh = tableau.isFresh();
      if (!fresh) {
        tableau.invalidate();
      }
      return !fresh;
    }
    if (position < 0) {
      tableau.moveTo(entering, direction > 0 ? Tableau.AT_UPPER : Tableau.AT_LOWER);
      degenerate = 0;
      return true;
    }
    int leaving = tableau.pivotColumn.index[position];
    double entry = tableau.pivotColumn.value[position];
    tableau.computeRow(leaving);
    if (Math.abs(tableau.pivotRow.get(entering) - entry) > 1e-7 * Math.abs(entry)
        && !tableau.isFresh()) {
      tableau.invalidate();
      return true;
    }
    double towards = -direction * entry;
    double length = room(leaving, towards) / Math.abs(entry);
    degenerate = length > 1e-11 ? 0 : degenerate + 1;
    tableau.step(entering, direction * length);
    tableau.weights[entering] = Math.max(1e-4, tableau.inverseRow.squaredNorm() / (entry * entry));
    tableau.exchange(leaving, towards > 0 ? Tableau.AT_UPPER : Tableau.AT_LOWER, entering, entry);
    double weight = Math.min(1e12, weights[entering] / (entry * entry));
    PackedVector row = tableau.pivotRow;
    for (int k = 0; k < row.size; k++) {
      double candidate = weight * row.value[k] * row.value[k];
      weights[row.index[k]] = candidate > weights[row.index[k]] ? candidate : weights[row.index[k]];
      list(row.index[k]);
    }
    weights[leaving] = Math.max(1, weight);
    return true;
  }

  /** Harris's ratio test: a position in the pivot column, or -1 if the own bound is first. */
  private int chooseRow(double direction, double own, double leastPivot) {
    PackedVector column = tableau.pivotColumn;
    double reach = own;
    for (int k = 0; k < column.size; k++) {
      double size = Math.abs(column.value[k]);
      if (size > leastPivot) {
        int variable = column.index[k];
        double slack =
            Math.max(0, room(variable, -direction * column.value[k]))
                + program.tolerance[variable] / 2;
        reach = slack < reach * size ? slack / size : reach;
      }
    }
    int best = -1;
    double largest = leastPivot;
    for (int k = 0; k < column.size && reach < own; k++) {
      double size = Math.abs(column.value[k]);
      if (size > largest
          && room(column.index[k], -direction * column.value[k]) <= reach * size * (1 + 1e-15)) {
        largest = size;
        best = k;
      }
    }
    tableau.factor.work += 4L * column.size;
    return best;
  }

  private double room(int variable, double direction) {
    return direction > 0
        ? program.upper[variable] - tableau.values[variable]
        : tableau.values[variable] - program.lower[variable];
  }
}
