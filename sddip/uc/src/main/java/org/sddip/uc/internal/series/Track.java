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
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sddip.io.Decimals;

/** The numbers of one column in the rows that share their keys, such as the load of one zone. */
final class Track {
  private static final Pattern UNIT =
      Pattern.compile("(?<![a-z/])([kmg])(?:w|[a-z]{3}watt ?)(h?)(?:ours?|s)?(?![a-z/])");

  final LongTable source;
  final int column;
  final List<Row> rows;
  final List<Double> values; // as written; NaN for a cell that holds no number
  final List<String> keys;
  final String title; // the column's name
  final String name; // the title and the keys
  final String place; // the name without its side, subject and unit
  final String unit; // such as kWh; empty if none is stated
  final Term subject; // what it is the power of; QUANTITY if that is not stated
  private final List<String> words;

  Track(LongTable source, int column, List<Row> rows) {
    this.source = source;
    this.column = column;
    this.rows = rows;
    values = Lists.map(rows, row -> source.mark.parse(row.line().cell(column)) + 0.0);
    keys = rows.get(0).line().cells(source.keys);
    title = source.table.names().get(column);
    words = new ArrayList<>(Lists.flatten(List.of(List.of(title), keys), part -> part));
    name = String.join(" ", words);
    place = String.join("", Lists.map(words, Term::place));
    Line top = source.table.rows().get(0);
    words.add(Header.hasDigit(top.cell(column)) || !Header.isUnits(top) ? "" : top.cell(column));
    words.addAll(rows.get(0).line().cells(source.columns.units));
    Matcher stated = UNIT.matcher(String.join(" ", words).toLowerCase(Locale.ROOT));
    String written = stated.find() ? stated.group(1) + "W" + stated.group(2) : "";
    unit = written.replace('m', 'M').replace('g', 'G');
    List<Term> subjects = List.of(Term.LOAD, Term.WIND, Term.SOLAR, Term.SUPPLY);
    List<Term> named = Lists.flatten(words, word -> Lists.filter(subjects, s -> s.isIn(word)));
    subject = named.isEmpty() ? Term.QUANTITY : named.get(0);
  }

  boolean is(Term term) {
    return words.stream().anyMatch(term::isIn);
  }

  /** Returns whether nothing says that it is a code, a price, the weather or the like. */
  boolean mayBePower() {
    return source.columns.has(column, Term.QUANTITY) && !is(Term.NOT_POWER);
  }

  /** Returns whether their subjects agree. Generation may be wind, but is no load. */
  boolean mayForecast(Track other) {
    List<Term> both = List.of(subject, other.subject);
    boolean supply = both.contains(Term.SUPPLY) && !both.contains(Term.LOAD);
    return subject == other.subject || supply || both.contains(Term.QUANTITY);
  }

  /** Returns its median size, which codes for missing values do not move. */
  double size() {
    List<Double> sizes = values.stream().filter(Double::isFinite).map(Math::abs).sorted().toList();
    return sizes.isEmpty() ? 0 : sizes.get(sizes.size() / 2);
  }

  /** Returns what to call it in an option. */
  String address() {
    return Table.quoted(keys.isEmpty() ? source.table.address(column) : name);
  }

  /** Returns its hours in MW, and reports each row that holds no number or one of these codes. */
  NavigableMap<Hour, Double> hours(Set<Double> codes, BiConsumer<Line, String> faults) {
    Map<LocalDate, Integer> full = new HashMap<>(); // the rows of a whole hour on each day
    Lists.group(rows, Row::hour).forEach((h, in) -> full.merge(h.date(), in.size(), Math::max));
    Map<Hour, Integer> counts = new HashMap<>();
    NavigableMap<Hour, Double> means = new TreeMap<>();
    double factor = unit.startsWith("k") ? 1e-3 : unit.startsWith("G") ? 1e3 : 1;
    for (int i = 0; i < rows.size(); i++) {
      Line line = rows.get(i).line();
      Hour hour = rows.get(i).hour();
      double value = values.get(i);
      String is = " is '" + line.cell(column) + "', ";
      if (!line.cells().stream().skip(source.table.names().size()).allMatch(String::isEmpty)) {
        faults.accept(line, "more cells than the header has");
      } else if (source.options.missing().contains(value) || !(Math.abs(value) < 1e12)) {
        faults.accept(line, this + is + (Double.isNaN(value) ? "not a number" : "a missing value"));
      } else if (codes.contains(value)) {
        String remedy = " (to count it, add --keep " + Decimals.plain(value) + ")";
        faults.accept(line, this + is + "taken for a missing value" + remedy);
      } else {
        int parts = unit.endsWith("h") ? full.getOrDefault(hour.date(), 1) : 1;
        means.merge(hour, value * factor * parts, Double::sum);
        counts.merge(hour, 1, Integer::sum);
      }
    }
    means.replaceAll((hour, sum) -> sum / counts.getOrDefault(hour, 1));
    return means;
  }

  @Override
  public String toString() {
    return "'" + name + "'";
  }
}
