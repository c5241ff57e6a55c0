package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.BitSet;
import org.sddip.model.Row;

/** A basis with its values and reduced costs, kept up to date through edits and pivots. */
final class Tableau {
  /** A status is also the direction in which a variable can leave its bound. */
  static final byte AT_LOWER = 1;

  static final byte AT_UPPER = -1;
  static final byte BASIC = 0;

  /** Not basic, and at neither bound. */
  static final byte FREE = 2;

  static final byte FIXED = 3;

  private static final double TINY = 1e-14;
  private static final double LARGE_MOVE = 1e5;
  private static final int LEAST_UPDATES = 25;
  private static final int WORK_BETWEEN_VALUES = 8;
  private static final int FEW_VARIABLES = 1000;
  private static final int WORK_PER_FACTORISATION = 8;

  /** Only one factorisation runs on a thread at a time, so its room is shared. */
  private static final ThreadLocal<Elimination> ELIMINATION =
      ThreadLocal.withInitial(Elimination::new);

  final ScaledProgram program;
  final Factor factor = new Factor();

  /** A row of the basis's inverse, by row. */
  final PackedVector inverseRow = new PackedVector();

  /** A row of the tableau, over the variables that are not basic. */
  final PackedVector pivotRow = new PackedVector();

  /** A column of the tableau, over the basic variables. */
  final PackedVector pivotColumn = new PackedVector();

  final Infeasibilities infeasible;
  byte[] status = new byte[0];
  double[] values = new double[0];
  double[] reducedCosts = new double[0];

  /** By variable: what has been added to its cost to keep the basis dual feasible. */
  double[] shifts = new double[0];

  /** By basic variable: the squared length of its row of the inverse, or an estimate. */
  double[] weights = new double[0];

  boolean shifted;
  long pivots;

  private final PackedVector scratch = new PackedVector();
  private final double[] dense;
  private boolean factorised;
  private boolean valuesStale = true;
  private boolean costsStale = true;
  private boolean movesPending;
  private boolean drifted;
  private long valuesWork;
  private long workAtValues;
  private int updates;
  private long workAtFactorisation;
  private long factorisationWork;

  Tableau(ScaledProgram program) {
    this.program = program;
    infeasible = new Infeasibilities(this);
    dense = new double[program.structurals];
    reserve();
    reset();
  }

  /** Goes back to the basis of slacks. */
  void reset() {
    for (int j = 0; j < program.variables(); j++) {
      values[j] = 0;
      weights[j] = 1;
      reducedCosts[j] = j < program.structurals ? program.costs[j] : 0;
      status[j] = j < program.structurals ? place(j, FREE) : BASIC;
      values[j] = valueAt(j, status[j]);
    }
    invalidate();
    unshift();
  }

  /** Takes a basis, and its point in the program's own units. A singular one is mended. */
  void adopt(BitSet basic, double[] point) {
    invalidate();
    unshift();
    Arrays.fill(values, 0);
    for (int j = 0; j < program.structurals; j++) {
      values[j] = point[j] / program.unit[j];
      for (int k = program.columns.start[j]; k < program.columns.end[j]; k++) {
        values[program.structurals + program.columns.index[k]] +=
            program.columns.value[k] * values[j];
      }
    }
    for (int j = 0; j < program.variables(); j++) {
      weights[j] = 1;
      reducedCosts[j] = 0;
      status[j] = basic.get(j) ? BASIC : place(j, FREE);
      values[j] = valueAt(j, status[j]);
    }
  }

  /** Has the next {@link #refresh} factorise the basis, and compute everything anew. */
  void invalidate() {
    if (movesPending) {
      applyMoves();
    }
    factorised = false;
  }

  boolean isFresh() {
    return updates == 0;
  }

  /** Follows a change of a variable's bounds in the program. */
  void boundsChanged(int variable) {
    if (status[variable] == BASIC) {
      infeasible.check(variable);
    } else {
      moveTo(variable, place(variable, status[variable]));
    }
  }

  /** Prepares for a change of a column's entries in the program. */
  void columnChanges(int column) {
    if (status[column] == BASIC || values[column] != 0) {
      invalidate();
    }
    costsStale = true;
  }

  void costsChanged() {
    costsStale = true;
  }

  /** Gives a nonbasic variable another status. The values follow at {@link #applyMoves}. */
  void moveTo(int variable, byte target) {
    double value = valueAt(variable, target);
    double step = value - values[variable];
    status[variable] = target;
    values[variable] = value;
    valuesStale |= Math.abs(step) > LARGE_MOVE;
    if (step != 0 && factorised && !valuesStale) {
      putColumn(variable, step);
      movesPending = true;
    }
  }

  void applyMoves() {
    movesPending = false;
    factor.solve(scratch, false);
    subtractFromValues(scratch, 1);
  }

  void addRow(Row added, boolean keepFactors) {
    if (movesPending) {
      applyMoves();
    }
    int row = program.addRow(added);
    int slack = program.structurals + row;
    reserve();
    factorised &= keepFactors;
    SparseLists rows = program.rows;
    double activity = 0;
    double weight = 1;
    for (int k = rows.start[row]; k < rows.end[row]; k++) {
      int j = rows.index[k];
      activity += rows.value[k] * values[j];
      if (status[j] == BASIC) {
        weight += rows.value[k] * rows.value[k] * weights[j];
        if (factorised) {
          factor.putVariable(j, rows.value[k]);
        }
      }
    }
    if (factorised) {
      factor.addRow(row, slack);
      updates++;
    }
    factor.work += 6L * rows.size(row);
    status[slack] = BASIC;
    values[slack] = activity;
    reducedCosts[slack] = 0;
    shifts[slack] = 0;
    weights[slack] = weight;
    infeasible.check(slack);
  }

  void keepRows(int[] kept) {
    invalidate();
    unshift();
    for (int row = 0; row < kept.length; row++) {
      int from = program.structurals + kept[row];
      int to = program.structurals + row;
      status[to] = status[from];
      values[to] = values[from];
      weights[to] = weights[from];
    }
    infeasible.clear();
    program.keepRows(kept);
    factor.work += 3L * program.rows.used();
  }

  /** Updates factors, values and reduced costs, and returns whether the last are computed anew. */
  boolean refresh() {
    if (movesPending) {
      applyMoves();
    }
    if (!factorised || isWorn()) {
      factorise();
    }
    if (valuesStale) {
      computeValues();
    }
    boolean recomputed = costsStale;
    if (costsStale) {
      computeReducedCosts();
    }
    return recomputed;
  }

  /** Makes a variable's reduced cost this much, by shifting its cost. */
  void shift(int variable, double reducedCost) {
    shifts[variable] += reducedCost - reducedCosts[variable];
    reducedCosts[variable] = reducedCost;
    shifted = true;
  }

  void unshift() {
    Arrays.fill(shifts, 0);
    costsStale |= shifted;
    shifted = false;
  }

  /** Fills {@link #inverseRow} and {@link #pivotRow} for a basic variable. */
  void computeRow(int variable) {
    factor.putVariable(variable, 1);
    factor.solveTransposed(inverseRow, TINY);
    SparseLists rows = program.rows;
    int structurals = program.structurals;
    pivotRow.clear(program.variables());
    int entries = 0;
    for (int r = 0; r < inverseRow.size; r++) {
      int row = inverseRow.index[r];
      entries += rows.size(row);
      addRowTo(dense, row, inverseRow.value[r]);
      if (status[structurals + row] != BASIC) {
        pivotRow.add(structurals + row, -inverseRow.value[r]);
      }
    }
    if (entries > structurals / 2) {
      for (int j = 0; j < structurals; j++) {
        collect(j);
      }
    } else {
      for (int r = 0; r < inverseRow.size; r++) {
        int row = inverseRow.index[r];
        for (int k = rows.start[row], last = rows.end[row]; k < last; k++) {
          collect(rows.index[k]);
        }
      }
    }
    factor.work += entries + Math.min(entries, structurals) + 4L * pivotRow.size;
  }

  /** Fills {@link #pivotColumn} for a variable that is not basic. */
  void computeColumn(int variable) {
    putColumn(variable, 1);
    factor.solve(pivotColumn, true);
  }

  /** Moves a variable whose column is computed, and the basic ones with it. */
  void step(int variable, double length) {
    values[variable] += length;
    subtractFromValues(pivotColumn, length);
    // Where most steps are large, computing all values after each would take most of the time.
    drifted |= Math.abs(length) > LARGE_MOVE;
    valuesStale |= drifted && factor.work - workAtValues > WORK_BETWEEN_VALUES * valuesWork;
  }

  /** Exchanges two variables whose row and column are computed. */
  void exchange(int leaving, byte leavingTo, int entering, double entry) {
    double dualStep = reducedCosts[entering] / entry;
    if (dualStep != 0) {
      int[] index = pivotRow.index;
      double[] value = pivotRow.value;
      for (int k = 0, size = pivotRow.size; k < size; k++) {
        reducedCosts[index[k]] -= dualStep * value[k];
      }
    }
    costsStale |= Math.abs(dualStep) > LARGE_MOVE * LARGE_MOVE;
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = -dualStep;
    status[entering] = BASIC;
    status[leaving] = program.lower[leaving] == program.upper[leaving] ? FIXED : leavingTo;
    values[leaving] = valueAt(leaving, leavingTo);
    infeasible.check(entering);
    factor.update(leaving, entering, entry);
    updates++;
    pivots++;
  }

  /** Takes the rows' residuals out of the basic values, which large entries leave behind. */
  void refine() {
    SparseLists rows = program.rows;
    for (int row = 0; row < rows.lists(); row++) {
      double residual = -values[program.structurals + row];
      for (int k = rows.start[row]; k < rows.end[row]; k++) {
        residual += rows.value[k] * values[rows.index[k]];
      }
      if (residual != 0) {
        factor.putRow(row, residual);
      }
    }
    factor.solve(scratch, false);
    subtractFromValues(scratch, 1);
  }

  double objective() {
    double sum = 0;
    for (int j = 0; j < program.structurals; j++) {
      sum += program.costs[j] * values[j];
    }
    return sum;
  }

  /** Returns by how much a variable's reduced cost has the wrong sign. */
  double dualInfeasibility(int variable) {
    byte own = status[variable];
    return own == FIXED
        ? 0
        : own == FREE ? Math.abs(reducedCosts[variable]) : -own * reducedCosts[variable];
  }

  /** Returns the status that suits the reduced cost, or else the nearest to a former one. */
  byte place(int variable, byte former) {
    double lower = program.lower[variable];
    double upper = program.upper[variable];
    if (lower == upper) {
      return FIXED;
    }
    boolean hasLower = lower > -ScaledProgram.FAR;
    boolean hasUpper = upper < ScaledProgram.FAR;
    if (hasLower != hasUpper) {
      return hasLower ? AT_LOWER : AT_UPPER;
    }
    if (!hasLower) {
      return FREE;
    }
    double reduced = reducedCosts[variable];
    if (Math.abs(reduced) > DualSimplex.TOLERANCE) {
      return reduced > 0 ? AT_LOWER : AT_UPPER;
    }
    if (former == AT_LOWER || former == AT_UPPER) {
      return former;
    }
    return values[variable] - lower <= upper - values[variable] ? AT_LOWER : AT_UPPER;
  }

  private double valueAt(int variable, byte at) {
    return switch (at) {
      case AT_LOWER, FIXED -> program.lower[variable];
      case AT_UPPER -> program.upper[variable];
      default -> 0;
    };
  }

  private boolean isWorn() {
    return updates >= LEAST_UPDATES
        && (factor.work - workAtFactorisation > WORK_PER_FACTORISATION * factorisationWork
            || updates > 100 + program.rows.lists() / 4);
  }

  private void factorise() {
    long before = factor.work;
    ELIMINATION.get().factorise(program, status, factor);
    for (int j = 0; j < program.variables(); j++) {
      if ((factor.slotOfVariable[j] >= 0) != (status[j] == BASIC)) {
        status[j] = status[j] == BASIC ? place(j, FREE) : BASIC;
        values[j] = valueAt(j, status[j]);
        weights[j] = 1;
      }
    }
    factorised = true;
    valuesStale = true;
    costsStale = true;
    updates = 0;
    factorisationWork = factor.work - before + 2L * program.rows.used();
    workAtFactorisation = factor.work;
  }

  /** Computes the values anew if a large step has cost them digits, and returns whether it did. */
  boolean undoDrift() {
    if (!drifted) {
      return false;
    }
    computeValues();
    return true;
  }

  private void computeValues() {
    long before = factor.work;
    for (int j = 0; j < program.variables(); j++) {
      if (status[j] == BASIC) {
        values[j] = 0;
      } else if (values[j] != 0) {
        putColumn(j, values[j]);
      }
    }
    factor.solve(scratch, false);
    for (int k = 0; k < scratch.size; k++) {
      values[scratch.index[k]] = -scratch.value[k];
    }
    infeasible.clear();
    for (int j = 0; j < program.variables(); j++) {
      infeasible.check(j);
    }
    factor.work += 3L * program.variables();
    valuesStale = false;
    drifted = false;
    valuesWork = program.variables() < FEW_VARIABLES ? 0 : factor.work - before;
    workAtValues = factor.work;
  }

  private void computeReducedCosts() {
    int structurals = program.structurals;
    for (int j = 0; j < program.variables(); j++) {
      reducedCosts[j] = (j < structurals ? program.costs[j] : 0) + shifts[j];
      if (status[j] == BASIC && reducedCosts[j] != 0) {
        factor.putVariable(j, reducedCosts[j]);
      }
    }
    factor.solveTransposed(scratch, 0);
    for (int r = 0; r < scratch.size; r++) {
      addRowTo(reducedCosts, scratch.index[r], -scratch.value[r]);
      reducedCosts[structurals + scratch.index[r]] += scratch.value[r];
      factor.work += program.rows.size(scratch.index[r]);
    }
    for (int slot = 0; slot < factor.slots; slot++) {
      if (factor.variableAt[slot] >= 0) {
        reducedCosts[factor.variableAt[slot]] = 0;
      }
    }
    factor.work += 2L * program.variables();
    costsStale = false;
  }

  private void addRowTo(double[] sum, int row, double multiple) {
    int[] index = program.rows.index;
    double[] value = program.rows.value;
    for (int k = program.rows.start[row], last = program.rows.end[row]; k < last; k++) {
      sum[index[k]] += multiple * value[k];
    }
  }

  private void collect(int column) {
    double entry = dense[column];
    if (entry != 0) {
      dense[column] = 0;
      if (status[column] != BASIC && Math.abs(entry) > TINY) {
        pivotRow.add(column, entry);
      }
    }
  }

  private void putColumn(int variable, double multiple) {
    if (variable >= program.structurals) {
      factor.putRow(variable - program.structurals, -multiple);
      return;
    }
    SparseLists columns = program.columns;
    for (int k = columns.start[variable], last = columns.end[variable]; k < last; k++) {
      factor.putRow(columns.index[k], multiple * columns.value[k]);
    }
    factor.work += columns.size(variable);
  }

  private void subtractFromValues(PackedVector change, double multiple) {
    for (int k = 0; k < change.size; k++) {
      values[change.index[k]] -= multiple * change.value[k];
      infeasible.check(change.index[k]);
    }
    factor.work += 2L * change.size;
  }

  private void reserve() {
    int length = program.unit.length;
    if (length > status.length) {
      status = Arrays.copyOf(status, length);
      values = Arrays.copyOf(values, length);
      reducedCosts = Arrays.copyOf(reducedCosts, length);
      shifts = Arrays.copyOf(shifts, length);
      weights = Arrays.copyOf(weights, length);
      infeasible.reserve(length);
    }
  }
}
