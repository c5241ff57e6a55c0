package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The row that names a table's columns. Its position is -1 where the data begins at once. */
record Header(int position, List<String> names) {
  private static final Pattern NUMBER_OR_CLOCK = Pattern.compile("[-+(]?[\\d.,][-+\\d.,:' eE%)]*");
  private static final String MISSING = "(?i)-*|n/?[ae]|nan|null|none|#.*";
  private static final String UNIT = "(?i)[\\[(]?([kMG]Wh?|h|-|%|°.|.{1,3}/(MWh|s))?[\\])]?";
  private static final String COUNT_UP = "x(,0,1|(,0)?,0?1,0?2)(,0?3(,.*)?)?";

  /** Finds the fullest row above the first that looks like the data below it. */
  static Header find(Table table) {
    List<Line> sample = table.rows().stream().limit(200).toList();
    List<Line> later = sample.subList(sample.size() / 2, sample.size());
    int[] widths = later.stream().mapToInt(line -> line.cells().size()).sorted().toArray();
    int width = later.isEmpty() ? 0 : widths[later.size() / 2];
    List<Integer> valued = IntStream.range(0, width).boxed().toList();
    valued = filter(valued, c -> 2 * filter(later, l -> isValue(l.cell(c))).size() >= later.size());
    int position = -1;
    double best = Math.min(width, 2);
    for (int i = 0; i < sample.size(); i++) {
      Line line = sample.get(i);
      Line next = sample.get(Math.min(i + 1, sample.size() - 1));
      boolean titled = position < 0 || best < Math.min(3, width - 1);
      if (isData(line.cells(valued)) && !(titled && namesPeriods(line, next))) {
        Line row = position < 0 ? new Line(0, List.of()) : sample.get(position);
        int last = Math.max(width, row.cells().size());
        IntFunction<String> name = c -> row.cell(c).isEmpty() ? "column " + (c + 1) : row.cell(c);
        return new Header(position, IntStream.range(0, last).mapToObj(name).toList());
      } else if (merit(line) >= best && !isUnits(line)) {
        position = i;
        boolean numeric = filter(line.cells(), Header::isValue).size() > 1;
        // A row of data with a spoilt cell must not displace a header of periods.
        best = numeric && namesPeriods(line, next) ? Math.floor(merit(line)) + 1 : merit(line);
      }
    }
    throw table.error("is empty, or has no rows of data. Give a table with times and values.");
  }

  static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(c -> c >= '0' && c <= '9');
  }

  static boolean isUnits(Line line) {
    return line.cells().stream().allMatch(cell -> cell.matches(UNIT));
  }

  /** Counts a row's distinct names. Among equally full rows, words beat numbers. */
  private static double merit(Line line) {
    Set<String> cells = Set.copyOf(line.cells());
    List<String> names = filter(cells, c -> !c.matches(MISSING) || c.matches("# ?[\\p{L} _]+"));
    return names.size() + filter(names, name -> !isValue(name)).size() / (names.size() + 1.0);
  }

  private static boolean isValue(String cell) {
    return hasDigit(cell) && (NUMBER_OR_CLOCK.matcher(cell).matches() || Stamp.isTime(cell));
  }

  private static boolean isData(List<String> cells) {
    return filter(cells, Header::isValue).size() >= Math.max(1, Math.min(2, cells.size()))
        && cells.stream().allMatch(cell -> isValue(cell) || cell.matches(MISSING));
  }

  /** A header such as {@code scenario,1,2,3} or {@code name,00:00,01:00} looks like data. */
  private static boolean namesPeriods(Line line, Line next) {
    List<Integer> times =
        Lists.map(List.of(line, next), l -> filter(l.cells(), Stamp::isTime).size());
    return line.cells().stream().anyMatch(Term.SCENARIO::isIn)
        || String.join(",", Lists.map(line.cells(), c -> isValue(c) ? c : "x")).matches(COUNT_UP)
        || (times.get(0) > times.get(1) + 1 && next.cells().size() >= line.cells().size());
  }
}
