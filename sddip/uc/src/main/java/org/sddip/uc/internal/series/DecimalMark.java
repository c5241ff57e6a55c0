package org.sddip.uc.internal.series;

import java.util.List;
import java.util.regex.Pattern;

/** A way to spell numbers: its decimal mark, with the other mark or a space between thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final Pattern thousands;
  private final Pattern spelling;

  DecimalMark(char mark, char thousands) {
    this.thousands = Pattern.compile("[" + thousands + " '\u2019]");
    String whole = "(\\d*|[1-9]\\d{0,2}(" + this.thousands + "\\d{3}){1,6})";
    String rest = "([" + mark + "]\\d*)?([eE][-+]?\\d{1,3})?";
    this.spelling = Pattern.compile("[-+]?(?=[" + mark + "]?\\d)" + whole + rest);
  }

  /** Returns a cell's value, or NaN if it is not a finite number spelt this way. */
  double parse(String cell) {
    String plain = thousands.matcher(cell).replaceAll("").replace(',', '.');
    double value = spelling.matcher(cell).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Reads a number, such as an hour, that has no thousands to be confused with decimals. */
  static double parseEither(String cell) {
    double value = POINT.parse(cell);
    return Double.isNaN(value) ? COMMA.parse(cell) : value;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(parseEither(cell));
  }

  /** Returns the mark that these columns' numbers show. */
  static DecimalMark of(Table table, List<Integer> columns) {
    int forPoint = 0;
    String doubtful = "";
    for (int row = 0; row < table.rows().size() && Math.abs(forPoint) < 1000; row++) {
      for (String cell : table.rows().get(row).cells(columns)) {
        double point = POINT.parse(cell);
        double comma = COMMA.parse(cell);
        forPoint += Boolean.compare(Double.isNaN(comma), Double.isNaN(point));
        doubtful = doubtful.isEmpty() && Math.abs(point - comma) > 0 ? cell : doubtful;
      }
    }
    // Those who part cells with commas write decimals with a point.
    if (forPoint == 0 && !doubtful.isEmpty() && table.separator() != ',') {
      throw table.error("'%s' is ambiguous. Add --decimal point or --decimal comma.", doubtful);
    } else if (forPoint == 0 && doubtful.contains(",")) {
      table.note("the comma in '%s' is read as parting thousands (--decimal).", doubtful);
    }
    return forPoint < 0 ? COMMA : POINT;
  }
}
