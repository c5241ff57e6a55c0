package org.sddip.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;
import org.sddip.model.Variable;
import org.sddip.spi.LinearForm;

/** A minimisation being assembled, column by column and row by row. */
public final class Program implements LinearForm {
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private double[] costs = new double[64];
  private final BitSet integers = new BitSet();
  private final List<Row> rows = new ArrayList<>();
  private int columns;
  private double constant;

  public int addColumn(double columnLower, double columnUpper, double cost, boolean integer) {
    if (columns == lower.length) {
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
      costs = Arrays.copyOf(costs, 2 * columns);
    }
    setBounds(columns, columnLower, columnUpper);
    costs[columns] = cost;
    integers.set(columns, integer);
    return columns++;
  }

  @Override
  public int addColumn(double columnLower, double columnUpper) {
    return addColumn(columnLower, columnUpper, 0, false);
  }

  @Override
  public void addRow(Row row) {
    rows.add(row);
  }

  public void setBounds(int column, double columnLower, double columnUpper) {
    lower[column] = columnLower;
    upper[column] = columnUpper;
  }

  public void setCost(int column, double cost) {
    costs[column] = cost;
  }

  public void setInteger(int column, boolean integer) {
    integers.set(column, integer);
  }

  /** Adds a multiple of an expression to the objective. */
  public void addCosts(SparseVector terms, double factor) {
    Programs.add(costs, factor, terms);
  }

  public void addConstant(double value) {
    constant += value;
  }

  public int columns() {
    return columns;
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  public double cost(int column) {
    return costs[column];
  }

  public boolean isInteger(int column) {
    return integers.get(column);
  }

  public boolean hasIntegers() {
    return !integers.isEmpty();
  }

  /** Returns the number of non-zero coefficients in the rows. */
  public long entries() {
    return rows.stream().mapToLong(row -> row.terms().size()).sum();
  }

  public double constant() {
    return constant;
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns a copy of the columns' bounds. */
  public Box box() {
    return new Box(Arrays.copyOf(lower, columns), Arrays.copyOf(upper, columns));
  }

  public double[] costs() {
    return Arrays.copyOf(costs, columns);
  }

  public int[] integers() {
    return integers.stream().toArray();
  }

  /** Returns a copy with the integer columns fixed at a point, but for some. */
  public Program withIntegersAt(double[] point, BitSet free) {
    Program copy = copy();
    integers.stream().filter(j -> !free.get(j)).forEach(j -> copy.fix(j, Math.rint(point[j])));
    return copy;
  }

  public double clamp(int column, double value) {
    return Math.max(lower[column], Math.min(upper[column], value));
  }

  public boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  /** Adds a column of no cost for a variable. */
  public int addColumn(Variable variable) {
    return addColumn(variable.lower(), variable.upper(), 0, variable.integer());
  }

  /** Makes a column stand for a further variable. */
  public void share(int column, Variable variable) {
    narrow(column, variable.lower(), variable.upper());
    integers.set(column, isInteger(column) || variable.integer());
  }

  public void narrow(int column, double least, double most) {
    setBounds(column, Math.max(lower[column], least), Math.min(upper[column], most));
  }

  public void fix(int column, double value) {
    setBounds(column, value, value);
  }

  public double objective(double[] values) {
    double sum = constant;
    for (int j = 0; j < columns; j++) {
      sum += costs[j] * values[j];
    }
    return sum;
  }

  public Program copy() {
    Program copy = withoutRows();
    copy.rows.addAll(rows);
    return copy;
  }

  /** Returns a copy without integrality. */
  public Program relaxed() {
    Program copy = copy();
    copy.integers.clear();
    return copy;
  }

  /** Returns a copy of the columns and the objective. */
  public Program withoutRows() {
    Program copy = new Program();
    copy.lower = lower.clone();
    copy.upper = upper.clone();
    copy.costs = costs.clone();
    copy.integers.or(integers);
    copy.columns = columns;
    copy.constant = constant;
    return copy;
  }

  /** Returns the least that an expression can be within the columns' bounds. */
  public double least(SparseVector terms) {
    return Box.end(terms, lower, upper);
  }

  public double most(SparseVector terms) {
    return Box.end(terms, upper, lower);
  }
}
