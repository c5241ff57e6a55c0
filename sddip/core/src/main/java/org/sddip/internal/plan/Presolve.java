package org.sddip.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * Simplifies a program that is solved for a plan, and never for a bound. Rows of one column become
 * bounds, rows that the bounds imply go, and so do fixed columns' entries. Columns keep their
 * numbers.
 */
public final class Presolve {
  private static final int MOST_ROUNDS = 12;
  private static final double ROUNDING = 1e-6;

  private final Program program;
  private boolean changed = true;

  private Presolve(Program program) {
    this.program = program;
  }

  /** Narrows the bounds, and returns what is left of some rows; more if these are all. */
  public static List<Row> simplify(Program program, List<Row> rows, boolean complete) {
    return simplify(program, rows, complete ? List.of() : null);
  }

  /** Does the same, given all other rows, or null if those are not known. */
  public static List<Row> simplify(Program program, List<Row> rows, @Nullable List<Row> others) {
    Presolve presolve = new Presolve(program);
    List<Row> left = rows;
    for (int round = 0; presolve.changed && round < MOST_ROUNDS; round++) {
      presolve.changed = false;
      left =
          left.stream().map(row -> withoutFixed(program, row)).filter(presolve::isNeeded).toList();
      if (others != null) {
        presolve.fixUnopposed(Stream.concat(left.stream(), others.stream()).toList());
      }
    }
    Map<SparseVector, Row> distinct = new LinkedHashMap<>();
    left.forEach(row -> distinct.merge(row.terms(), row, Presolve::both));
    return List.copyOf(distinct.values());
  }

  private static Row both(Row one, Row other) {
    return new Row(
        one.terms(), Math.max(one.lower(), other.lower()), Math.min(one.upper(), other.upper()));
  }

  /** Returns a row without the columns that a program fixes. */
  public static Row withoutFixed(Program program, Row row) {
    int[] columns = row.terms().indices();
    int free = 0;
    for (int column : columns) {
      free += program.isFixed(column) ? 0 : 1;
    }
    if (free == columns.length) {
      return row;
    }
    SparseVector terms = new SparseVector(new int[free], new double[free]);
    double fixed = 0;
    for (int k = 0, kept = 0; k < columns.length; k++) {
      if (program.isFixed(columns[k])) {
        fixed += row.terms().values()[k] * program.lower(columns[k]);
      } else {
        terms.indices()[kept] = columns[k];
        terms.values()[kept++] = row.terms().values()[k];
      }
    }
    return new Row(terms, row.lower() - fixed, row.upper() - fixed);
  }

  private boolean isNeeded(Row row) {
    SparseVector terms = row.terms();
    if (terms.size() == 0) {
      return row.lower() > ROUNDING || row.upper() < -ROUNDING;
    }
    if (terms.size() == 1) {
      narrow(terms.indices()[0], terms.values()[0], row);
      return false;
    }
    double least = program.least(terms);
    double most = program.most(terms);
    if (least == row.upper() || most == row.lower()) {
      for (int k = 0; k < terms.size(); k++) {
        fix(terms.indices()[k], terms.values()[k] > 0 == (most == row.lower()));
      }
      return false;
    }
    return least < row.lower() - 1e-10 || most > row.upper() + 1e-10;
  }

  private void narrow(int column, double coefficient, Row row) {
    double one = row.lower() / coefficient;
    double other = row.upper() / coefficient;
    double lower = Math.max(program.lower(column), Math.min(one, other));
    double upper = Math.min(program.upper(column), Math.max(one, other));
    if (program.isInteger(column)) {
      lower = Math.ceil(lower - ROUNDING);
      upper = Math.floor(upper + ROUNDING);
    } else if (lower > upper && (lower - upper) * Math.abs(coefficient) < ROUNDING) {
      // Given values may contradict each other by their rounding.
      lower = lower == program.lower(column) ? lower : upper;
      upper = lower;
    }
    changed |= lower != program.lower(column) || upper != program.upper(column);
    program.setBounds(column, lower, upper);
  }

  /** Moves each column to a bound towards which neither its cost nor any row objects. */
  private void fixUnopposed(List<Row> rows) {
    boolean[] heldUp = new boolean[program.columns()];
    boolean[] heldDown = new boolean[program.columns()];
    for (Row row : rows) {
      for (int k = 0; k < row.terms().size(); k++) {
        boolean positive = row.terms().values()[k] > 0;
        heldUp[row.terms().indices()[k]] |= Double.isFinite(positive ? row.lower() : row.upper());
        heldDown[row.terms().indices()[k]] |= Double.isFinite(positive ? row.upper() : row.lower());
      }
    }
    for (int j = 0; j < heldUp.length; j++) {
      if (!heldUp[j] && program.cost(j) >= 0 && Double.isFinite(program.lower(j))) {
        fix(j, false);
      } else if (!heldDown[j] && program.cost(j) <= 0 && Double.isFinite(program.upper(j))) {
        fix(j, true);
      }
    }
  }

  private void fix(int column, boolean atUpper) {
    if (program.lower(column) < program.upper(column)) {
      program.fix(column, atUpper ? program.upper(column) : program.lower(column));
      changed = true;
    }
  }
}
