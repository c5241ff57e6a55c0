package org.sddip.uc.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a table with a row for each day and a column for each hour into a row for each hour. */
final class DayRows {
  private static final Pattern HOUR =
      Pattern.compile("(?i)(?:he|hb|hr|h|hour)?[ _]?(\\d{1,2})(?::00)?");

  private DayRows() {}

  /** Returns any other table as it is. */
  static Table unfold(Table table) {
    List<Integer> hours = table.columns(c -> HOUR.matcher(table.names().get(c)).matches());
    if (hours.size() != 24 && hours.size() != 25) {
      return table;
    }
    List<Integer> others =
        table.columns(
            c ->
                !hours.contains(c)
                    && (!table.mostly(c, DecimalMark::isNumber)
                        || table.isNamed(c, "^(year|month|day)$|date")));
    List<String> names = new ArrayList<>(others.stream().map(table.names()::get).toList());
    names.addAll(List.of("hour", "value"));
    List<Line> rows = new ArrayList<>();
    for (Line day : table.rows()) {
      for (int column : hours) {
        Matcher hour = HOUR.matcher(table.names().get(column));
        if (hour.matches() && !(hour.group(1).equals("25") && day.cell(column).isEmpty())) {
          List<String> cells = new ArrayList<>(others.stream().map(day::cell).toList());
          cells.addAll(List.of(hour.group(1), day.cell(column)));
          rows.add(new Line(day.number(), cells));
        }
      }
    }
    return table.with(names, rows);
  }
}
