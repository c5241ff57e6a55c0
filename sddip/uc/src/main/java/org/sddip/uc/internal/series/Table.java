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
import org.sddip.internal.io.InputText;
import org.sddip.internal.io.Spelling;

/**
 * The table in a CSV file, without whatever stands above its header.
 *
 * @param file the file's name
 * @param separator what parts its cells
 * @param names the columns' names
 * @param rows the rows below the header
 */
public record Table(String file, char separator, List<String> names, List<Line> rows) {
  private static final int SAMPLE = 400;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  public static Table read(Path file, ReadingLog log) {
    return parse(file.toString(), InputText.read(file), log);
  }

  public static Table parse(String file, String text, ReadingLog log) {
    char separator = CsvLines.separator(file, text);
    List<Line> lines = CsvLines.split(file, text, separator);
    if (lines.isEmpty()) {
      throw new InputException(file + ": is empty. Export it again.");
    }
    Header header = Header.find(file, lines);
    lines
        .subList(0, Math.max(0, header.position()))
        .forEach(line -> log.skip(file, line.number(), "above the header"));
    return new Table(
        file, separator, header.names(), lines.subList(header.position() + 1, lines.size()));
  }

  Table with(List<String> otherNames, List<Line> otherRows) {
    return new Table(file, separator, otherNames, otherRows);
  }

  /** Returns the column with this name, number (from 1), or part of a name that no other has. */
  int column(String wanted, String option) {
    List<Integer> found = find(wanted);
    if (found.isEmpty()) {
      throw error("%s '%s' names no column. %s", option, wanted, Spelling.advice(wanted, names));
    } else if (found.size() > 1) {
      throw error(
          "%s '%s' fits %s. Give the whole name, or the column's number.",
          option, wanted, describe(found));
    }
    return found.get(0);
  }

  boolean has(String name) {
    return names.stream().map(Table::key).anyMatch(key(name)::equals);
  }

  /** Returns whether a name fits a column of another table better than any of this one. */
  boolean yields(String name, Table other) {
    return !has(name) && (other.has(name) || (find(name).isEmpty() && !other.find(name).isEmpty()));
  }

  /** Returns what to call a column in an option: its name, or its number if that is not unique. */
  String address(int column) {
    return find(names.get(column)).size() == 1 ? names.get(column) : "" + (column + 1);
  }

  public List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** Returns whether most of a column's cells that hold a digit pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> cells = cells(column).filter(Header::hasDigit).limit(SAMPLE).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }

  long distinct(int column) {
    return cells(column).distinct().count();
  }

  String describe(List<Integer> columns) {
    return ReadingLog.few(columns.stream().map(c -> "'" + names.get(c) + "'").toList());
  }

  /** Returns an error whose complaint follows the file's name, with a value for each %s. */
  public InputException error(String complaint, Object... values) {
    return new InputException(file + ": " + String.format(Locale.ROOT, complaint, values));
  }

  /** Returns a name without its case, spaces and punctuation. */
  public static String key(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns an option as a shell takes it. */
  static String option(String name, String value) {
    boolean plain = value.matches("[\\w=.:/+-]+");
    return name + " " + (plain ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  private List<Integer> find(String wanted) {
    List<Integer> found = columns(c -> key(names.get(c)).equals(key(wanted)));
    found = found.isEmpty() ? columns(c -> wanted.equals("" + (c + 1))) : found;
    return found.isEmpty() ? columns(c -> key(names.get(c)).contains(key(wanted))) : found;
  }
}
