package org.sddip.uc.internal.series;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to spell numbers: its decimal mark, with the other mark or a space between thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final Pattern spelling;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    this.spelling =
        Pattern.compile(
            "[-+]?(?=.?\\d)(?:\\d*|[1-9]\\d{0,2}(?:["
                + thousands
                + " '\u2019]\\d{3}){1,6})"
                + "(?:["
                + mark
                + "]\\d*)?(?:[eE][-+]?\\d{1,3})?");
  }

  /** Returns a cell's value, or NaN if it is not a finite number spelt this way. */
  public double parse(String cell) {
    if (!spelling.matcher(cell).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-') {
        plain.append(c);
      }
    }
    try {
      double value = Double.parseDouble(plain.toString());
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException markWithoutDigits) {
      return Double.NaN;
    }
  }

  /** Reads a number, such as an hour, that has no thousands to be confused with decimals. */
  public static double parseEither(String cell) {
    double value = POINT.parse(cell);
    return Double.isNaN(value) ? COMMA.parse(cell) : value;
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(parseEither(cell));
  }

  /** Returns the mark given, or else the one that these columns' numbers show. */
  public static DecimalMark of(Table table, List<Integer> columns, @Nullable DecimalMark given) {
    if (given != null) {
      return given;
    }
    int forPoint = 0;
    Line doubtful = null;
    String example = "";
    for (Line row : table.rows()) {
      for (int column : columns) {
        double point = POINT.parse(row.cell(column));
        double comma = COMMA.parse(row.cell(column));
        forPoint += Boolean.compare(Double.isNaN(comma), Double.isNaN(point));
        if (doubtful == null && Math.abs(point - comma) > 0) {
          doubtful = row;
          example = row.cell(column);
        }
      }
      if (Math.abs(forPoint) > 1000) {
        break;
      }
    }
    // No one who parts cells with commas writes 1.234 for a thousand and more.
    if (forPoint != 0 || doubtful == null || (table.separator() == ',' && example.contains("."))) {
      return forPoint < 0 ? COMMA : POINT;
    }
    throw table.error(
        "line "
            + doubtful.number()
            + ": '"
            + example
            + "' is ambiguous, and no other number shows"
            + " which mark is the decimal one. Add --decimal point or --decimal comma.");
  }
}
