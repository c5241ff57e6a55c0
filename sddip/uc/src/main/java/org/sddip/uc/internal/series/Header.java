package org.sddip.uc.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sddip.InputException;

/**
 * The row that names a table's columns.
 *
 * @param position its place among the rows; -1 where the data begins at once
 * @param names a name for every column
 */
record Header(int position, List<String> names) {
  private static final int SAMPLE = 200;
  private static final Pattern NUMBER_OR_CLOCK = Pattern.compile("[-+(]?[\\d.,][-+\\d.,:' eE%)]*");
  private static final Pattern MISSING = Pattern.compile("(?i)-*|n/?[ae]|nan|null|none|#.*");

  /** Finds the fullest row above the first that looks like the data below it. */
  static Header find(String file, List<Line> lines) {
    List<Line> sample = lines.subList(0, Math.min(SAMPLE, lines.size()));
    List<Line> later = sample.subList(sample.size() / 2, sample.size());
    int width =
        later.stream().mapToInt(line -> line.cells().size()).sorted().toArray()[later.size() / 2];
    int[] valued =
        IntStream.range(0, width)
            .filter(c -> 2 * later.stream().filter(l -> isValue(l.cell(c))).count() >= later.size())
            .toArray();
    int firstData =
        IntStream.range(0, sample.size())
            .filter(i -> isData(sample.get(i), valued) && !namesPeriods(sample, i))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        file
                            + ": has no rows of data. Give a table with times and values, parted"
                            + " by commas, semicolons or tabs."));
    int position = -1;
    double best = Math.min(width, 2);
    for (int i = 0; i < firstData; i++) {
      double merit = merit(sample.get(i));
      if (merit >= best && !isUnits(sample.get(i))) {
        position = i;
        best = merit;
      }
    }
    Line row = position < 0 ? new Line(0, List.of()) : sample.get(position);
    return new Header(position, names(row, Math.max(width, row.cells().size())));
  }

  static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(c -> c >= '0' && c <= '9');
  }

  /** Returns whether a row holds nothing but units of measure. */
  static boolean isUnits(Line line) {
    return line.cells().stream()
        .allMatch(cell -> cell.matches("(?i)[\\[(]?([kMG]Wh?|h|-|%|°.|.{1,3}/(MWh|s))?[\\])]?"));
  }

  private static List<String> names(Line row, int width) {
    return IntStream.range(0, width)
        .mapToObj(c -> row.cell(c).isEmpty() ? "column " + (c + 1) : row.cell(c))
        .toList();
  }

  /** Counts a row's distinct names. Among equally full rows, words beat numbers. */
  private static double merit(Line line) {
    List<String> names = line.cells().stream().filter(Header::isName).distinct().toList();
    return names.size()
        + names.stream().filter(name -> !isValue(name)).count() / (names.size() + 1.0);
  }

  private static boolean isName(String cell) {
    return !MISSING.matcher(cell).matches() || cell.matches("# ?\\p{L}[\\p{L} _]+");
  }

  private static boolean isValue(String cell) {
    return hasDigit(cell) && (NUMBER_OR_CLOCK.matcher(cell).matches() || Stamp.of(cell) != null);
  }

  private static boolean isData(Line line, int[] valued) {
    long values = Arrays.stream(valued).filter(c -> isValue(line.cell(c))).count();
    return values >= Math.max(1, Math.min(2, valued.length))
        && Arrays.stream(valued)
            .mapToObj(line::cell)
            .allMatch(cell -> isValue(cell) || MISSING.matcher(cell).matches());
  }

  /** A header such as {@code scenario,1,2,3} is as full of numbers as its data. */
  private static boolean namesPeriods(List<Line> lines, int position) {
    ToLongFunction<Line> times =
        line ->
            line.cells().stream().filter(c -> Stamp.clock(c) >= 0 || Stamp.of(c) != null).count();
    Line line = lines.get(position);
    boolean first =
        position == 0 || merit(lines.get(position - 1)) < Math.min(3, line.cells().size());
    return line.cells().stream().anyMatch(Term.SCENARIO::isIn) && first
        || (first
            && String.join(",", line.cells())
                .matches("(\\p{L}[^,]*)?(,0,1|(,0)?,0?1,0?2)(,0?3(,.*)?)?"))
        || (times.applyAsLong(line) > 1
            && lines.stream()
                .skip(position + 1)
                .limit(1)
                .anyMatch(
                    next ->
                        times.applyAsLong(next) + 1 < times.applyAsLong(line)
                            && next.cells().size() >= line.cells().size()
                            && first));
  }
}
