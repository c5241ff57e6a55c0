package org.sddip.uc.internal.series;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.internal.io.Spelling;
import org.sddip.uc.internal.series.RowTimes.Row;
import org.sddip.uc.internal.series.SeriesOptions.Where;

/** A history or a table of scenarios as tracks: one for each column of numbers and set of keys. */
final class LongTable {
  /** Repeated times up to this many may be strays. More are other series. */
  private static final int STRAYS = 12;

  final Table table;
  final Columns columns;
  final RowTimes times;
  final DecimalMark mark;
  final List<Track> tracks = new ArrayList<>();
  final SeriesOptions options;
  private final ReadingLog log;

  /** Leaves alone the options that name a column of the other file only. */
  LongTable(Table raw, Table other, boolean scenarios, SeriesOptions options, ReadingLog log) {
    this.options = options;
    this.log = log;
    String time = options.timeColumn();
    int chosen = time == null || raw.yields(time, other) ? -1 : raw.column(time, "--time-column");
    Columns found = new Columns(raw, chosen, scenarios);
    if (!scenarios && found.date < 0 && found.all(Term.YEAR, Term.MONTH, Term.DAY).size() != 3) {
      throw raw.error(
          "no column of dates was found among %s. Name it with --time-column, or add columns Year, Month, Day and Hour.",
          raw.describe(raw.columns(c -> true)));
    }
    found = new Columns(selected(Layout.filledDown(found), other), chosen, scenarios);
    if (!found.timed && found.slot < 0) {
      Table unfolded = Layout.unfolded(found, scenarios, log);
      int date = scenarios || chosen < 0 ? -1 : unfolded.names().indexOf(raw.names().get(chosen));
      found = new Columns(unfolded, date, scenarios);
    }
    columns = found;
    table = found.table;
    times = new RowTimes(columns, scenarios, options, log);
    mark =
        options.decimal() != null
            ? options.decimal()
            : DecimalMark.of(table, columns.all(Term.MEASURE, Term.PROBABILITY), log);
    skipUntimed(scenarios);
    int label = scenarios ? columns.label() : -1;
    List<Integer> keys = keys(label);
    List<Integer> numbers =
        columns.all(Term.MEASURE, Term.CODE).stream()
            .filter(c -> c != label && !keys.contains(c) && table.mostly(c, DecimalMark::isNumber))
            .toList();
    Map<List<String>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : times.rows) {
      groups.computeIfAbsent(identity(row, label, keys), k -> new ArrayList<>()).add(row);
    }
    Map<Line, LocalDateTime> issued = new HashMap<>();
    if (columns.issued >= 0 && !scenarios && distinct(label, keys) < times.rows.size()) {
      times.dates(columns.issued).forEach(date -> issued.put(date.line(), date.time()));
    }
    groups.forEach(
        (identity, rows) -> {
          List<Row> once = once(latest(rows, issued), scenarios);
          numbers.forEach(c -> tracks.add(new Track(this, c, identity.get(0), keys, once)));
        });
  }

  /** Names the tracks that none of these series is made of. */
  void noteUnused(List<Series> used) {
    Set<String> names = new LinkedHashSet<>(tracks.stream().map(t -> "'" + t.name + "'").toList());
    used.stream()
        .flatMap(series -> series.tracks.stream())
        .filter(track -> track.source == this)
        .forEach(track -> names.remove("'" + track.name + "'"));
    log.list(table.file(), "left out (see --column and --forecast-column)", List.copyOf(names));
  }

  /** Keeps the rows that have, in each column that {@code --where} names, one of its values. */
  private Table selected(Table all, Table other) {
    Map<Integer, Set<String>> wanted = new HashMap<>();
    for (Where rule :
        options.where().stream().filter(r -> !all.yields(r.column(), other)).toList()) {
      int column = all.column(rule.column(), "--where");
      List<String> known = all.cells(column).distinct().toList();
      if (known.stream().noneMatch(rule.value()::equalsIgnoreCase)) {
        throw all.error(
            "no row has %s=%s (--where). %s",
            rule.column(),
            rule.value(),
            Spelling.advice(rule.value(), known.stream().limit(20).toList()));
      }
      wanted
          .computeIfAbsent(column, c -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
          .add(rule.value());
    }
    List<Line> kept =
        all.rows().stream()
            .filter(
                row ->
                    wanted.entrySet().stream()
                        .allMatch(e -> e.getValue().contains(row.cell(e.getKey()))))
            .toList();
    if (kept.isEmpty()) {
      throw all.error("no row meets every --where. Give fewer.");
    } else if (!wanted.isEmpty()) {
      log.note(all.file(), "--where keeps %d of %d rows.", kept.size(), all.rows().size());
    }
    return all.with(all.names(), kept);
  }

  private void skipUntimed(boolean scenarios) {
    Set<Line> timed = times.rows.stream().map(Row::line).collect(Collectors.toSet());
    for (Line row : table.rows().stream().filter(row -> !timed.contains(row)).toList()) {
      String text = String.format("%.60s", String.join("" + table.separator(), row.cells()));
      Term[] asides = {Term.STATISTIC, Term.TYPICAL};
      boolean aside =
          !Header.hasDigit(text)
              || row.cells().stream()
                  .anyMatch(cell -> Stream.of(asides).anyMatch(t -> t.isIn(cell)));
      if (scenarios && Term.PROBABILITY.isIn(row.cell(columns.time()))) {
        continue;
      } else if (!aside && (scenarios || 2 * timed.size() < table.rows().size())) {
        throw table.error(
            "line %d, '%s', has no valid time. Correct it and those like it, or check --time-column and --date-order.",
            row.number(), text);
      }
      log.skip(table.file(), row.number(), "no valid date and time in '" + text + "'");
    }
  }

  /** Returns the fewest keys that tell apart the rows of one time, keeping the most telling. */
  private List<Integer> keys(int label) {
    List<Integer> keys = new ArrayList<>(columns.all(Term.CODE));
    keys.removeIf(c -> c == label || 2 * table.distinct(c) > times.rows.size());
    Comparator<Integer> worth =
        Comparator.<Integer, Boolean>comparing(c -> !table.mostly(c, DecimalMark::isNumber))
            .thenComparing(c -> table.cells(c).distinct().anyMatch(Term.FORECAST::isIn))
            .thenComparing(c -> !columns.is(c, Term.UNIT))
            .thenComparing(c -> -table.distinct(c));
    long all = keys.isEmpty() ? 0 : distinct(label, keys);
    for (Integer key : keys.stream().sorted(worth.thenComparing(c -> -c)).toList()) {
      if (all - distinct(label, keys.stream().filter(c -> !c.equals(key)).toList())
          <= Math.min(STRAYS, all / 10)) {
        keys.remove(key);
      }
    }
    return keys;
  }

  private long distinct(int label, List<Integer> keys) {
    return times.rows.stream()
        .filter(row -> !row.hour().mayChange())
        .map(row -> List.of(row.hour(), row.minute(), identity(row, label, keys)))
        .distinct()
        .count();
  }

  private static List<String> identity(Row row, int label, List<Integer> keys) {
    return row.line().cells(Stream.concat(Stream.of(label), keys.stream()).toList());
  }

  /** Keeps the latest issue of each time's forecast. */
  private List<Row> latest(List<Row> rows, Map<Line, LocalDateTime> issued) {
    Function<Row, LocalDateTime> issue = row -> issued.getOrDefault(row.line(), LocalDateTime.MIN);
    Map<Row, LocalDateTime> latest = new TreeMap<>(Row.ORDER);
    rows.forEach(row -> latest.merge(row, issue.apply(row), (a, b) -> a.isAfter(b) ? a : b));
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      if (issue.apply(row).equals(latest.get(row))) {
        kept.add(row);
      } else {
        log.skip(
            table.file(),
            row.line().number(),
            "a later issue in " + table.describe(List.of(columns.issued)) + " is used");
      }
    }
    return kept;
  }

  /** Returns one row for each time, in order. A clock change may bring an hour twice. */
  private List<Row> once(List<Row> rows, boolean scenarios) {
    TreeMap<Row, Line> kept = new TreeMap<>(Row.ORDER);
    int clashes = 0;
    for (Row row : rows) {
      Line line = row.line();
      Line earlier = kept.putIfAbsent(row, line);
      if (earlier != null
          && !times.zoned
          && row.hour().mayChange()
          && !earlier.cells().equals(line.cells())) {
        earlier =
            kept.putIfAbsent(new Row(line, new Hour(row.hour().start(), true), row.minute()), line);
      }
      if (earlier == null) {
        continue;
      }
      Line first = earlier;
      int differing = Columns.first(table.columns(c -> !first.cell(c).equals(line.cell(c))));
      if (scenarios || (differing >= 0 && ++clashes > 2 && 4 * clashes > rows.size())) {
        throw table.error(
            "is ambiguous: lines %d and %d have the same time. Give each once%s, or name the time with --time-column.",
            first.number(),
            line.number(),
            differing < 0 || scenarios
                ? " for each scenario"
                : ", pick rows as with "
                    + Table.option(
                        "--where", table.address(differing) + "=" + first.cell(differing)));
      }
      log.skip(
          table.file(),
          line.number(),
          differing < 0 ? "a copy of an earlier row" : "an earlier row has the same time");
    }
    return List.copyOf(kept.keySet());
  }
}
