package org.sddip.internal.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sddip.internal.lp.Equilibration;
import org.sddip.internal.lp.Program;
import org.sddip.internal.lp.Solution;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * A program as {@code A x - s = 0} with bounds on x and s, scaled by powers of two. Variables are
 * the columns, and then one slack for each row.
 */
final class ScaledProgram {
  /** Bounds from this size on are no place to start from, and no bound to flip to. */
  static final double FAR = 1e9;

  private static final double SCALED_TOLERANCE = 1e-9;
  private static final double UNSCALED_TOLERANCE = 1e-7;
  private static final double LEAST_TOLERANCE = 1e-13;
  private static final double WIDE = 1e-4;

  final int structurals;
  final double constant;

  /** The cost that counts as 1. */
  final double costUnit;

  final SparseLists columns = new SparseLists();
  final SparseLists rows = new SparseLists();

  /** By variable: the amount that counts as 1. */
  double[] unit;

  double[] lower;
  double[] upper;

  /** By variable: how far beyond a bound it may lie. */
  double[] tolerance;

  final double[] costs;

  /** By column: for an integer, its largest coefficient, by which an error in it shows in a row. */
  private final double[] leverage;

  private boolean wide;

  ScaledProgram(Program program) {
    structurals = program.columns();
    constant = program.constant();
    double[] columnUnits = Equilibration.columnUnits(program);
    costUnit = Equilibration.costUnit(program, columnUnits);
    unit = Arrays.copyOf(columnUnits, structurals + program.rows().size() + 16);
    lower = new double[unit.length];
    upper = new double[unit.length];
    tolerance = new double[unit.length];
    costs = new double[structurals];
    leverage = new double[structurals];
    for (Row row : program.rows()) {
      for (int k = 0; k < row.terms().size(); k++) {
        int j = row.terms().indices()[k];
        if (program.isInteger(j)) {
          leverage[j] = Math.max(leverage[j], Math.abs(row.terms().values()[k]));
        }
      }
    }
    for (int j = 0; j < structurals; j++) {
      setUnit(j, unit[j]);
      setBounds(j, program.lower(j), program.upper(j));
      setCost(j, program.cost(j));
    }
    rows.clear(0);
    program.rows().forEach(this::appendRow);
    columns.transpose(rows, structurals, 0);
    wide =
        IntStream.range(0, rows.used())
            .anyMatch(k -> rows.value[k] != 0 && Math.abs(rows.value[k]) < WIDE);
  }

  /** Returns whether errors may grow: the first rows' entries lie far apart, or were replaced. */
  boolean isWide() {
    return wide;
  }

  /** Returns the largest finite bound of a column or a row. */
  double largestNumber() {
    double largest = 1;
    for (int j = 0; j < variables(); j++) {
      largest = Math.max(largest, Math.max(finite(lower[j]), finite(upper[j])));
    }
    return largest;
  }

  private static double finite(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  int variables() {
    return structurals + rows.lists();
  }

  void setBounds(int variable, double least, double most) {
    lower[variable] = least / unit[variable];
    upper[variable] = most / unit[variable];
  }

  void setCost(int column, double cost) {
    costs[column] = cost * unit[column] / costUnit;
  }

  void setEntries(int column, int[] inRows, double[] entries) {
    wide = true;
    while (columns.size(column) > 0) {
      int row = columns.index[columns.start[column]];
      int at = rows.end[row] - 1;
      while (rows.index[at] != column) {
        at--;
      }
      rows.remove(row, at);
      columns.remove(column, columns.start[column]);
    }
    for (int k = 0; k < inRows.length; k++) {
      double entry = entries[k] * unit[column] / unit[structurals + inRows[k]];
      if (entry != 0) {
        rows.add(inRows[k], column, entry);
        columns.add(column, inRows[k], entry);
      }
    }
  }

  /** Adds a row, and returns its number. */
  int addRow(Row added) {
    int row = appendRow(added);
    for (int k = rows.start[row]; k < rows.end[row]; k++) {
      columns.add(rows.index[k], row, rows.value[k]);
    }
    return row;
  }

  /** Keeps these rows alone, which are given in their order. */
  void keepRows(int[] kept) {
    int to = 0;
    for (int row = 0; row < kept.length; row++) {
      int from = rows.start[kept[row]];
      int size = rows.size(kept[row]);
      System.arraycopy(rows.index, from, rows.index, to, size);
      System.arraycopy(rows.value, from, rows.value, to, size);
      rows.start[row] = to;
      to += size;
      rows.end[row] = to;
      int slack = structurals + kept[row];
      setUnit(structurals + row, unit[slack]);
      lower[structurals + row] = lower[slack];
      upper[structurals + row] = upper[slack];
    }
    rows.truncate(kept.length, to);
    columns.transpose(rows, structurals, 2);
  }

  /** Returns a scaled objective in the program's own unit. */
  double objective(double scaled) {
    return constant + scaled * costUnit;
  }

  /** Returns a scaled optimum in the program's own units. */
  Solution optimum(DualBound bound, double objective, double[] point) {
    double[] values = new double[structurals];
    for (int j = 0; j < values.length; j++) {
      values[j] = point[j] * unit[j];
    }
    unscale(bound, costUnit);
    double proved = objective(bound.value());
    double[] reduced = bound.reducedCosts();
    return new Solution(
        Solution.Ending.OPTIMAL, proved, objective(objective), values, reduced, bound.duals());
  }

  /** Returns a proof of infeasibility in the program's own units, scaled to a bound of 1. */
  Solution infeasible(DualBound proof) {
    unscale(proof, 1 / proof.value());
    return Solution.infeasible(proof.duals());
  }

  private void unscale(DualBound bound, double factor) {
    for (int j = 0; j < structurals; j++) {
      bound.reducedCosts()[j] *= factor / unit[j];
    }
    for (int row = 0; row < bound.duals().length; row++) {
      bound.duals()[row] *= factor / unit[structurals + row];
    }
  }

  /** Returns the program as it stands, in its own units and without integrality. */
  Program unscaled() {
    Program program = new Program();
    program.addConstant(constant);
    for (int j = 0; j < structurals; j++) {
      program.addColumn(
          lower[j] * unit[j], upper[j] * unit[j], costs[j] * costUnit / unit[j], false);
    }
    for (int row = 0; row < rows.lists(); row++) {
      int slack = structurals + row;
      int[] indices = Arrays.copyOfRange(rows.index, rows.start[row], rows.end[row]);
      double[] values = Arrays.copyOfRange(rows.value, rows.start[row], rows.end[row]);
      Arrays.setAll(values, k -> values[k] * unit[slack] / unit[indices[k]]);
      SparseVector terms = new SparseVector(indices, values);
      program.addRow(new Row(terms, lower[slack] * unit[slack], upper[slack] * unit[slack]));
    }
    return program;
  }

  private int appendRow(Row added) {
    int[] indices = added.terms().indices();
    double[] values = added.terms().values();
    int row = rows.append(indices.length);
    int slack = structurals + row;
    if (slack == unit.length) {
      unit = Arrays.copyOf(unit, slack + row / 4 + 32);
      lower = Arrays.copyOf(lower, unit.length);
      upper = Arrays.copyOf(upper, unit.length);
      tolerance = Arrays.copyOf(tolerance, unit.length);
    }
    setUnit(slack, Equilibration.rowUnit(added.terms(), unit));
    setBounds(slack, added.lower(), added.upper());
    double factor = 1 / unit[slack];
    for (int k = 0; k < indices.length; k++) {
      rows.add(row, indices[k], values[k] * unit[indices[k]] * factor);
    }
    return row;
  }

  private void setUnit(int variable, double amount) {
    unit[variable] = amount;
    tolerance[variable] =
        Math.max(
            LEAST_TOLERANCE, Math.min(SCALED_TOLERANCE, UNSCALED_TOLERANCE / effect(variable)));
  }

  /** Returns how much of the program's own units an error of 1 in a variable amounts to. */
  double effect(int variable) {
    return Math.max(unit[variable], variable < structurals ? leverage[variable] : 0);
  }
}
