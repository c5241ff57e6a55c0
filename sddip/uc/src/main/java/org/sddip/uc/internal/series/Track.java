package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.sddip.internal.plugin.Decimals;
import org.sddip.uc.internal.series.RowTimes.Row;

/** The numbers of one column in the rows that share their keys, such as the load of one zone. */
final class Track {
  static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?<![a-z/])([kMG])(?:W|(?:ilo|ega|iga)watt ?)(h?)(?:ours?|s)?(?![a-z/])");
  private static final List<Term> SUBJECTS = List.of(Term.LOAD, Term.WIND, Term.SOLAR, Term.SUPPLY);

  final LongTable source;
  final int column;
  final String scenario;
  final List<Integer> keys;
  final List<Row> rows;

  /** Its column's name and its keys' values; and what is left without side, subject and unit. */
  final String name;

  final String place;

  /** Its unit, such as kWh; empty if none is stated. */
  final String unit;

  private final List<String> words;

  Track(LongTable source, int column, String scenario, List<Integer> keys, List<Row> rows) {
    this.source = source;
    this.column = column;
    this.scenario = scenario;
    this.keys = keys;
    this.rows = rows;
    Line first = rows.get(0).line();
    words = new ArrayList<>(List.of(source.table.names().get(column)));
    words.addAll(first.cells(keys));
    name = String.join(" ", words);
    List<String> rest = words;
    for (Term term : List.of(Term.FORECAST, Term.ACTUAL, Term.LOAD, Term.WIND, Term.MEASURE)) {
      rest = rest.stream().map(term::strip).toList();
    }
    place = Table.key(String.join("", rest));
    Line below = source.table.rows().get(0);
    words.add(Header.isUnits(below) ? below.cell(column) : "");
    if (source.columns.all(Term.MEASURE).size() == 1) {
      words.addAll(first.cells(source.table.columns(c -> source.columns.is(c, Term.UNIT))));
    }
    unit =
        UNIT.matcher(String.join(" ", words))
            .results()
            .map(
                u ->
                    u.group(1).toUpperCase(Locale.ROOT).replace('K', 'k')
                        + (u.group(2).isEmpty() ? "W" : "Wh"))
            .findFirst()
            .orElse("");
  }

  boolean is(Term term) {
    return words.stream().anyMatch(term::isIn);
  }

  /** Returns whether nothing says that it is a code, a price, the weather or the like. */
  boolean mayBePower() {
    return !is(Term.NOT_POWER) && !source.columns.is(column, Term.CODE) && !name.equals("column 1");
  }

  /** Returns what its name says it is the power of; MEASURE if it does not say. */
  Term subject() {
    return SUBJECTS.stream().filter(this::is).findFirst().orElse(Term.MEASURE);
  }

  /** Returns its numbers as they are written; NaN for a cell that holds none. */
  DoubleStream values() {
    return rows.stream().mapToDouble(row -> source.mark.parse(row.line().cell(column)));
  }

  /** Returns its hours in MW, without the rows that hold no number or one of these codes. */
  NavigableMap<Hour, Double> hours(Set<Double> codes, ReadingLog log) {
    Map<Hour, Integer> counts = new HashMap<>();
    Map<LocalDate, Integer> full = new HashMap<>();
    rows.forEach(
        row ->
            full.merge(
                row.hour().start().toLocalDate(),
                counts.merge(row.hour(), 1, Integer::sum),
                Math::max));
    double factor = unit.startsWith("k") ? 1e-3 : unit.startsWith("G") ? 1e3 : 1;
    NavigableMap<Hour, Double> sums = new TreeMap<>();
    counts.clear();
    for (Row row : rows) {
      String cell = row.line().cell(column);
      double value = source.mark.parse(cell) + 0.0;
      String fault = "'" + name + "' is ";
      if (row.line().cells().stream()
          .skip(source.table.names().size())
          .anyMatch(c -> !c.isEmpty())) {
        fault = "more cells than the header has";
      } else if (codes.contains(value)) {
        fault +=
            cell
                + ", taken for a missing value ("
                + (source.options.missing().contains(value)
                    ? "--missing"
                    : "to count it, add --keep " + Decimals.plain(value))
                + ")";
      } else if (!(Math.abs(value) < 1e12)) {
        fault += cell.isEmpty() ? "empty" : "'" + cell + "', not a usable number";
      } else {
        int parts = unit.endsWith("h") ? full.getOrDefault(row.hour().start().toLocalDate(), 1) : 1;
        sums.merge(row.hour(), value * factor * parts, Double::sum);
        counts.merge(row.hour(), 1, Integer::sum);
        continue;
      }
      log.skip(source.table.file(), row.line().number(), fault);
    }
    sums.replaceAll((hour, sum) -> sum / counts.getOrDefault(hour, 1));
    return sums;
  }
}
