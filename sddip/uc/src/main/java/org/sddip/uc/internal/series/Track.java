package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.map;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sddip.internal.plugin.Decimals;
import org.sddip.uc.internal.series.RowTimes.Row;

/** The numbers of one column in the rows that share their keys, such as the load of one zone. */
final class Track {
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<![a-z/])([kMG])(?:W|[a-z]{3}watt ?)(h?)(?:ours?|s)?(?![a-z/])");

  final LongTable source;
  final int column;
  final List<Row> rows;
  final List<Double> values; // as written; NaN for a cell that holds no number
  final List<String> keys;
  final String name; // the column's name, and the keys
  final String place; // the name without its side, subject and unit
  final String unit; // such as kWh; empty if none is stated
  final Term subject; // what it is the power of; QUANTITY if that is not stated
  private final List<String> words;

  Track(LongTable source, int column, List<Row> rows) {
    this.source = source;
    this.column = column;
    this.rows = rows;
    values = map(rows, row -> source.mark.parse(row.line().cell(column)) + 0.0);
    keys = rows.get(0).line().cells(source.keys);
    words = new ArrayList<>(keys);
    words.add(0, source.table.names().get(column));
    name = String.join(" ", words);
    place = String.join("", map(words, Term::place));
    Line top = source.table.rows().get(0);
    words.add(Header.hasDigit(top.cell(column)) || !Header.isUnits(top) ? "" : top.cell(column));
    words.addAll(rows.get(0).line().cells(source.columns.units));
    Matcher stated = UNIT.matcher(String.join(" ", words));
    unit =
        stated.find()
            ? (stated.group(1).toUpperCase(Locale.ROOT) + "W").replace('K', 'k')
                + (stated.group(2).isEmpty() ? "" : "h")
            : "";
    subject = Term.SUBJECTS.stream().filter(this::is).findFirst().orElse(Term.QUANTITY);
  }

  boolean is(Term term) {
    return words.stream().anyMatch(term::isIn);
  }

  /** Returns whether nothing says that it is a code, a price, the weather or the like. */
  boolean mayBePower() {
    return source.columns.has(column, Term.QUANTITY) && !is(Term.NOT_POWER);
  }

  /** Returns what to call it in an option. */
  String address() {
    return Table.quoted(keys.isEmpty() ? source.table.address(column) : name);
  }

  /** Returns its hours in MW, and reports each row that holds no number or one of these codes. */
  NavigableMap<Hour, Double> hours(Set<Double> codes, BiConsumer<Line, String> faults) {
    Map<Hour, Integer> counts = new HashMap<>();
    Map<LocalDate, Integer> rowsAnHour = new HashMap<>();
    NavigableMap<Hour, Double> means = new TreeMap<>();
    Map<Hour, Integer> good = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      Hour hour = rows.get(i).hour();
      Line line = rows.get(i).line();
      String cell = line.cell(column);
      double value = values.get(i);
      rowsAnHour.merge(hour.date(), counts.merge(hour, 1, Integer::sum), Math::max);
      if (!line.cells().stream().skip(source.table.names().size()).allMatch(String::isEmpty)) {
        faults.accept(line, "more cells than the header has");
      } else if (codes.contains(value)) {
        String remedy =
            source.options.missing().contains(value)
                ? "--missing"
                : "to count it, add --keep " + Decimals.plain(value);
        faults.accept(line, this + " is " + cell + ", taken for a missing value (" + remedy + ")");
      } else if (!(Math.abs(value) < 1e12)) {
        faults.accept(
            line, this + (cell.isEmpty() ? " is empty" : " is '" + cell + "', not a number"));
      } else {
        means.merge(hour, value, Double::sum);
        good.merge(hour, 1, Integer::sum);
      }
    }
    double factor = unit.startsWith("k") ? 1e-3 : unit.startsWith("G") ? 1e3 : 1;
    rowsAnHour.replaceAll((day, parts) -> unit.endsWith("h") ? parts : 1);
    means.replaceAll(
        (h, sum) -> sum * factor * rowsAnHour.getOrDefault(h.date(), 1) / good.getOrDefault(h, 1));
    return means;
  }

  @Override
  public String toString() {
    return "'" + name + "'";
  }
}
