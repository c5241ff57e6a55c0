package org.sddip.internal.lp;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Writes a program in free MPS. Rows are named by position: r0, r1 and so on. */
public final class MpsWriter {
  private static final int LONGEST_NAME = 200;

  /** Readers take a number of this size as infinite. */
  private static final double INFINITE = 1e20;

  private final Program program;
  private final List<Row> rows;
  private final List<String> names;
  private final double sign;
  private final Writer out;

  private MpsWriter(Program program, List<String> names, boolean maximize, Writer out) {
    this.program = program;
    this.rows = program.rows().stream().flatMap(MpsWriter::expressible).toList();
    this.names = names;
    this.sign = maximize ? -1 : 1;
    this.out = out;
  }

  /** Writes a minimisation whose columns are named by position. */
  public static void write(Program program, Writer out) throws IOException {
    write(program, "program", distinct(program.columns(), column -> "x" + column), false, out);
  }

  /** Takes names from {@link #distinct}, and whether to maximise the negated costs. */
  public static void write(
      Program program, String name, List<String> columnNames, boolean maximize, Writer out)
      throws IOException {
    MpsWriter writer = new MpsWriter(program, columnNames, maximize, out);
    out.write("NAME " + legal(name) + (maximize ? "\nOBJSENSE\n MAX\n" : "\n"));
    writer.writeRows();
    writer.writeColumns();
    writer.writeSides();
    writer.writeBounds();
    out.write("ENDATA\n");
  }

  /**
   * A reader finds a range's upper side by adding its width to the lower. Where that would not give
   * the very same number, or the range is empty, the sides become two rows.
   */
  private static Stream<Row> expressible(Row row) {
    double width = row.upper() - row.lower();
    boolean oneSided = Double.isInfinite(row.lower()) || Double.isInfinite(row.upper());
    return width >= 0 && (oneSided || (width < INFINITE && row.lower() + width == row.upper()))
        ? Stream.of(row)
        : Stream.of(Row.atLeast(row.terms(), row.lower()), Row.atMost(row.terms(), row.upper()));
  }

  private void writeRows() throws IOException {
    line("ROWS");
    line(" N objective");
    for (int i = 0; i < rows.size(); i++) {
      line(" " + kind(rows.get(i)) + " r" + i);
    }
  }

  private static char kind(Row row) {
    if (Double.isFinite(row.lower())) {
      return row.lower() == row.upper() ? 'E' : 'G';
    }
    return Double.isFinite(row.upper()) ? 'L' : 'N';
  }

  private void writeColumns() throws IOException {
    line("COLUMNS");
    List<SparseVector.Builder> columns =
        Stream.generate(SparseVector::builder).limit(program.columns()).toList();
    for (int i = 0; i < rows.size(); i++) {
      SparseVector terms = rows.get(i).terms();
      for (int k = 0; k < terms.size(); k++) {
        columns.get(terms.indices()[k]).add(i, terms.values()[k]);
      }
    }
    boolean integers = false;
    for (int j = 0; j < program.columns(); j++) {
      if (program.isInteger(j) != integers) {
        integers = !integers;
        line("    MARKER 'MARKER' " + (integers ? "'INTORG'" : "'INTEND'"));
      }
      SparseVector column = columns.get(j).build();
      if (program.cost(j) != 0 || column.size() == 0) {
        entry(names.get(j), "objective", sign * program.cost(j));
      }
      for (int k = 0; k < column.size(); k++) {
        entry(names.get(j), "r" + column.indices()[k], column.values()[k]);
      }
    }
    if (integers) {
      line("    MARKER 'MARKER' 'INTEND'");
    }
  }

  private void writeSides() throws IOException {
    line("RHS");
    if (program.constant() != 0) {
      entry("rhs", "objective", -sign * program.constant());
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double side = Double.isFinite(row.lower()) ? row.lower() : row.upper();
      if (Double.isFinite(side) && side != 0) {
        entry("rhs", "r" + i, side);
      }
    }
    line("RANGES");
    for (int i = 0; i < rows.size(); i++) {
      double width = rows.get(i).upper() - rows.get(i).lower();
      if (width > 0 && Double.isFinite(width)) {
        entry("range", "r" + i, width);
      }
    }
  }

  /** Readers disagree on the default bounds of integers, so every bound is spelt out. */
  private void writeBounds() throws IOException {
    line("BOUNDS");
    for (int j = 0; j < program.columns(); j++) {
      double lower = program.lower(j);
      double upper = program.upper(j);
      String column = " bound " + names.get(j);
      if (lower == upper) {
        line(" FX" + column + " " + lower);
      } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
        line(" FR" + column);
      } else {
        line(Double.isFinite(lower) ? " LO" + column + " " + lower : " MI" + column);
        line(Double.isFinite(upper) ? " UP" + column + " " + upper : " PL" + column);
      }
    }
  }

  private void entry(String first, String second, double value) throws IOException {
    line("    " + first + " " + second + " " + (value + 0.0));
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }

  /** Returns legal and distinct names, as near to the wanted ones as can be. */
  public static List<String> distinct(int count, IntFunction<String> wanted) {
    Set<String> taken = new LinkedHashSet<>();
    for (int j = 0; j < count; j++) {
      String name = legal(wanted.apply(j));
      if (!taken.add(name)) {
        // No legal name holds a tilde, so this one is new.
        taken.add(name + "~" + j);
      }
    }
    return List.copyOf(taken);
  }

  /** Returns a name that every reader takes as one field. */
  public static String legal(String name) {
    StringBuilder legal = new StringBuilder();
    name.chars()
        .limit(LONGEST_NAME)
        .map(c -> c < 128 && (Character.isLetterOrDigit(c) || ".,@[]()".indexOf(c) >= 0) ? c : '_')
        .forEach(legal::appendCodePoint);
    return legal.isEmpty() ? "_" : legal.toString();
  }
}
