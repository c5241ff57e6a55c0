package org.sddip.uc.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Brings a table to a row for each time, with its date and keys written out in each. */
final class Layout {
  private static final int SHORTEST_DAY = 23;
  private static final Pattern AROUND_NUMBER =
      Pattern.compile("^\\D*|(?<=\\d)[ _*(\\[xX](?![-\\d]|.?[apAP]\\.?[mM])\\D*$");

  private Layout() {}

  /** Repeats a date or a key that is written only where it changes, as in merged cells. */
  static Table filledDown(Columns columns) {
    Table table = columns.table;
    List<Integer> sparse =
        columns.all(Term.DATE, Term.YEAR, Term.MONTH, Term.DAY, Term.HOUR, Term.CODE).stream()
            .filter(c -> 2 * table.cells(c).filter(String::isEmpty).count() >= table.rows().size())
            .toList();
    List<Line> rows = new ArrayList<>();
    for (Line row : table.rows()) {
      Line above = rows.isEmpty() ? row : rows.get(rows.size() - 1);
      IntFunction<String> cell =
          c -> (row.cell(c).isEmpty() && sparse.contains(c) ? above : row).cell(c);
      int width = Math.max(row.cells().size(), table.names().size());
      rows.add(new Line(row.number(), IntStream.range(0, width).mapToObj(cell).toList()));
    }
    return table.with(table.names(), rows);
  }

  /** Turns a column for each period into rows. An empty cell gives none. */
  static Table unfolded(Columns columns, boolean scenarios, ReadingLog log) {
    Table table = columns.table;
    List<Integer> numbers =
        columns.all(Term.MEASURE).stream()
            .filter(c -> !columns.is(c, Term.STATISTIC, Term.TYPICAL, Term.NOT_POWER))
            .toList();
    List<Integer> named = numbers.stream().filter(c -> period(table, c) != null).toList();
    List<Integer> periods = named.isEmpty() && scenarios ? numbers : named;
    boolean labelled = columns.label() >= 0 || !columns.all(Term.PROBABILITY).isEmpty();
    boolean counted = table.cells(0).limit(2).collect(Collectors.joining()).matches("01|12");
    boolean sure =
        !named.isEmpty() && !(counted && table.names().get(named.get(0)).startsWith("column "));
    if (!scenarios && periods.size() < SHORTEST_DAY) {
      throw table.error(
          "has dates but no time of day. Add a column named Hour, or times to the dates.");
    } else if (scenarios
        && (periods.isEmpty() || periods.size() < numbers.size() || !(labelled || sure))) {
      throw table.error(
          "is ambiguous: which of %s are periods? If each row is one, add %s. Otherwise name the columns scenario, 1, 2, ...",
          table.describe(table.columns(c -> true)),
          Table.option("--time-column", table.address(0)));
    }
    List<Integer> unused =
        columns.all(Term.MEASURE).stream().filter(c -> !periods.contains(c)).toList();
    List<Integer> kept = table.columns(c -> !periods.contains(c) && !unused.contains(c));
    String first = table.names().get(periods.get(0));
    String unit =
        Track.UNIT.matcher(first).results().map(u -> " " + u.group()).findAny().orElse("");
    List<String> names = new ArrayList<>(kept.stream().map(table.names()::get).toList());
    names.addAll(List.of(Term.END.isIn(first) ? "hour ending" : "hour", "value" + unit));
    boolean byLine = scenarios && columns.label() < 0;
    names.add(byLine ? "scenario" : "line");
    List<Line> rows = new ArrayList<>();
    for (int c : periods) {
      String period = Objects.requireNonNullElse(period(table, c), "" + (periods.indexOf(c) + 1));
      for (Line row : table.rows().stream().filter(row -> !row.cell(c).isEmpty()).toList()) {
        List<String> cells = new ArrayList<>(kept.stream().map(row::cell).toList());
        cells.addAll(List.of(period, row.cell(c), byLine ? "line " + row.number() : ""));
        row.cells().stream().skip(table.names().size()).forEach(cells::add);
        rows.add(new Line(row.number(), cells));
      }
    }
    rows.sort(Comparator.comparingInt(Line::number));
    log.note(
        table.file(),
        "the periods are the columns '%s' to '%s'%s.",
        first,
        table.names().get(periods.get(periods.size() - 1)),
        unused.isEmpty() ? "" : "; left out: " + table.describe(unused));
    return table.with(names, rows);
  }

  /** Returns the number or time in a name such as HE07, t3 or 23:30. */
  private static @Nullable String period(Table table, int column) {
    String name = table.names().get(column);
    String bare = Stamp.of(name) != null ? name : AROUND_NUMBER.matcher(name).replaceAll("");
    boolean time = Stamp.count(bare) >= 0 || Stamp.clock(bare) >= 0 || Stamp.of(bare) != null;
    return time && !Term.ONE_SCENARIO.isIn(name) ? bare : null;
  }
}
