package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.ArrayList;
import java.util.List;

/** Brings a table to a row for each time, with its date and keys written out in each. */
final class Layout {
  private static final int SHORTEST_DAY = 23;

  private Layout() {}

  /** Repeats a date or a key that is written only where it changes, as in merged cells. */
  static Table filledDown(Columns columns) {
    Table table = columns.table;
    List<Line> rows = new ArrayList<>(table.rows());
    Term[] roles = {Term.DATE, Term.YEAR, Term.MONTH, Term.DAY, Term.HOUR, Term.KEY};
    for (int c : filter(columns.all(roles), key -> isSparse(table, key))) {
      for (int i = 1; i < rows.size(); i++) {
        List<String> cells = new ArrayList<>(rows.get(i).cells());
        if (c < cells.size() && cells.get(c).isEmpty()) {
          cells.set(c, rows.get(i - 1).cell(c));
          rows.set(i, new Line(rows.get(i).number(), cells));
        }
      }
    }
    return table.with(table.names(), rows);
  }

  /** Turns a column for each period into rows. A rare one, such as hour 25, may be empty. */
  static Table unfolded(Columns columns) {
    Table table = columns.table;
    List<Integer> all = columns.all(Term.QUANTITY);
    List<Integer> numbers =
        filter(all, c -> !columns.is(c, Term.STATISTIC, Term.TYPICAL, Term.NOT_POWER));
    List<String> labels = map(table.names(), Layout::period);
    List<Integer> named = filter(numbers, c -> !labels.get(c).isEmpty());
    List<Integer> periods = named.isEmpty() && columns.scenarios ? numbers : named;
    boolean labelled = columns.label >= 0 || !columns.all(Term.PROBABILITY).isEmpty();
    boolean counted = String.join(",", table.distinct(0)).matches("(0,1|1,2)(,.*)?");
    boolean unsure = named.isEmpty() || (counted && table.names().contains("column 2"));
    boolean doubt = periods.size() < Math.max(1, numbers.size()) || (unsure && !labelled);
    if (!columns.scenarios && periods.size() < SHORTEST_DAY) {
      throw table.error("has dates but no time of day. Add times, or a column named Hour.");
    } else if (columns.scenarios && doubt) {
      throw table.error(
          "its periods are ambiguous. If each row is one, add --time-column %s. Otherwise name the columns scenario, 1, 2, ...",
          Table.quoted(table.address(0)));
    }
    List<Integer> kept = table.columns(c -> !columns.has(c, Term.QUANTITY));
    List<String> names = new ArrayList<>(map(kept, table.names()::get));
    names.addAll(List.of(columns.is(periods.get(0), Term.END) ? "hour ending" : "hour", "value"));
    names.add(columns.label < 0 ? "scenario" : "line");
    List<Line> rows = new ArrayList<>();
    List<Integer> rare = filter(periods, c -> isSparse(table, c));
    for (Line row : table.rows()) {
      if (row.cells(periods).stream().noneMatch(Header::hasDigit)) {
        table.skip(row, "no numbers");
        continue;
      }
      List<String> summary = filter(row.cells(kept), Term::isSummary);
      String name = summary.isEmpty() ? "line " + row.number() : summary.get(0);
      for (int c : filter(periods, p -> !(rare.contains(p) && row.cell(p).isEmpty()))) {
        List<String> cells = new ArrayList<>(row.cells(kept));
        cells.add(named.isEmpty() ? "" + (periods.indexOf(c) + 1) : labels.get(c));
        cells.addAll(List.of(row.cell(c), columns.scenarios && columns.label < 0 ? name : ""));
        row.cells().stream().skip(table.names().size()).forEach(cells::add);
        rows.add(new Line(row.number(), cells));
      }
    }
    table.note("'hour' stands for the columns %s.", table.describe(periods));
    table.noteAny("left out", map(filter(all, c -> !periods.contains(c)), table.names()::get));
    return table.with(names, rows);
  }

  private static boolean isSparse(Table table, int column) {
    return 2 * filter(table.rows(), r -> r.cell(column).isEmpty()).size() >= table.rows().size();
  }

  /** Returns the number or time in a name such as HE07, t3 or 23:30; otherwise nothing. */
  private static String period(String name) {
    String bare = Stamp.of(name).exists() ? name : name.replaceAll("^\\D*|\\W*(DST|MW)\\W?$", "");
    boolean time = Stamp.count(bare) >= 0 || Stamp.isTime(bare);
    return time && !Term.ONE_SCENARIO.isIn(name) ? bare : "";
  }
}
