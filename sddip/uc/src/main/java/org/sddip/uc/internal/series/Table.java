package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.input.internal.InputText;
import org.sddip.io.Spelling;
import org.sddip.uc.history.ReadingLog;

/** The cells below the header of a CSV file, and the log that is kept of reading them. */
public record Table(
    String file, char separator, List<String> names, List<Line> rows, ReadingLog log) {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  public static Table read(Path file, ReadingLog log) {
    return parse(file.toString(), InputText.read(file), log);
  }

  public static Table parse(String file, String text, ReadingLog log) {
    char separator = CsvLines.separator(text);
    Table all = new Table(file, separator, List.of(), CsvLines.split(file, text, separator), log);
    Header header = Header.find(all);
    List<Line> above = all.rows.subList(0, Math.max(0, header.position()));
    above.forEach(row -> all.skip(row, "above the header"));
    return all.with(header.names(), all.rows.subList(header.position() + 1, all.rows.size()));
  }

  String fileName() {
    return String.valueOf(Path.of(file).getFileName());
  }

  Table with(List<String> otherNames, List<Line> otherRows) {
    return new Table(file, separator, otherNames, otherRows, log);
  }

  /** Returns the column with this name, number (from 1), or part of a name that no other has. */
  int column(String wanted, String option) {
    List<Integer> found = find(wanted);
    if (found.size() == 1) {
      return found.get(0);
    }
    String none = "names no column. " + Spelling.advice(wanted, names);
    String several = "fits " + describe(found) + ". Give the whole name, or the column's number.";
    throw error("%s '%s' %s", option, wanted, found.isEmpty() ? none : several);
  }

  /** Returns 2 if a column has this name, 1 if one only fits it, and otherwise 0. */
  int fit(String name) {
    return Lists.map(names, Table::key).contains(key(name)) ? 2 : Math.min(1, find(name).size());
  }

  /** Returns what to call a column in an option: its name, or its number if that is not unique. */
  String address(int column) {
    String name = names.get(column);
    return names.indexOf(name) == names.lastIndexOf(name) ? name : "" + (column + 1);
  }

  /** Returns the option that picks the rows like this one in a column. */
  String rule(int column, Line row) {
    return "--where " + quoted(address(column) + "=" + row.cell(column));
  }

  public List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** Returns whether most of a column's cells that hold a digit pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    Stream<String> cells = rows.stream().map(row -> row.cell(column));
    List<String> some = cells.filter(Header::hasDigit).limit(400).toList();
    return 2 * some.stream().filter(test).count() > some.size();
  }

  List<String> distinct(int column) {
    return Lists.distinct(rows, row -> row.cell(column));
  }

  String describe(List<Integer> columns) {
    return Lists.few(Lists.map(columns, c -> "'" + names.get(c) + "'"));
  }

  public InputException error(String format, Object... values) {
    return new InputException(file + ": " + String.format(Locale.ROOT, format, values));
  }

  void note(String format, Object... values) {
    log.note(file + ": " + String.format(Locale.ROOT, format, values));
  }

  void noteAny(String title, List<String> items) {
    if (!items.isEmpty()) {
      note("%s: %s.", title, Lists.few(items));
    }
  }

  void skip(Line row, String reason) {
    log.skip(file, row.number(), reason);
  }

  /** Returns a name without its case, spaces and punctuation. */
  public static String key(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns an option's value as a shell takes it. */
  static String quoted(String value) {
    return value.matches("[\\w=.:/+-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
  }

  private List<Integer> find(String wanted) {
    List<Integer> found = columns(c -> key(names.get(c)).equals(key(wanted)));
    found = found.isEmpty() ? columns(c -> wanted.equals("" + (c + 1))) : found;
    found = found.isEmpty() ? columns(c -> key(names.get(c)).contains(key(wanted))) : found;
    return Lists.prefer(found, c -> names.get(c).equals(wanted));
  }
}
