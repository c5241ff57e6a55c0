package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  public Table with(List<String> otherNames, List<Line> otherRows) {
    return new Table(file, separator, otherNames, otherRows);
  }

  /** Returns the column with this name, number (from 1), or part of a name that no other has. */
  public int column(String wanted, String option) {
    String key = key(wanted);
    List<Integer> found = columns(c -> key(names.get(c)).equals(key));
    if (found.isEmpty() && wanted.matches("\\d{1,6}")) {
      found = columns(c -> c + 1 == Integer.parseInt(wanted));
    }
    if (found.isEmpty()) {
      found = columns(c -> key(names.get(c)).contains(key));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw error(
        option
            + " '"
            + wanted
            + "' "
            + (found.isEmpty()
                ? "names no column. " + Spelling.advice(wanted, names)
                : "fits " + describe(found) + ". Give the whole name, or the column's number."));
  }

  public List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** Returns whether a column's name, as lower-case words parted by spaces, holds this pattern. */
  public boolean isNamed(int column, String pattern) {
    return Pattern.compile(pattern).matcher(words(names.get(column))).find();
  }

  /** Returns whether most of a column's cells that hold a digit pass a test. */
  public boolean mostly(int column, Predicate<String> test) {
    List<String> cells = cells(column).filter(Header::hasDigit).limit(SAMPLE).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  public Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }

  public String describe(List<Integer> columns) {
    return columns.stream().map(c -> "'" + names.get(c) + "'").collect(Collectors.joining(", "));
  }

  public InputException error(String complaint) {
    return new InputException(file + ": " + complaint);
  }

  /** Returns a name without its case, spaces and punctuation. */
  public static String key(String name) {
    return words(name).replace(" ", "");
  }

  private static String words(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip();
  }
}
