package org.sddip.uc.internal.series;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides which columns of an export hold the series, or says why that is ambiguous. */
final class ValueColumns {
  private static final String FORECAST = "forecast|prognos|pr.vis|predict|fcst|day ?ahead|^da\\b";
  private static final String ACTUAL =
      "actual|\\breal|observ|measur|meter|outturn|\\bist\\b|tats|r.alis";
  private static final int SAMPLE = 200;

  private final Export export;
  private final Table table;
  private final SeriesOptions options;
  private final ReadingLog log;

  ValueColumns(Export export, SeriesOptions options, ReadingLog log) {
    this.export = export;
    this.table = export.table();
    this.options = options;
    this.log = log;
  }

  List<Integer> named(List<String> names, String option) {
    return names.stream().map(name -> table.column(name, option)).distinct().toList();
  }

  /** Returns the columns whose names call them forecasts. */
  List<Integer> forecasts() {
    return export.numeric().stream().filter(c -> table.isNamed(c, FORECAST)).toList();
  }

  /** Returns the columns whose names call them actual, or else all that are not forecasts. */
  List<Integer> actuals(List<Integer> forecasts) {
    List<Integer> others = export.numeric().stream().filter(c -> !forecasts.contains(c)).toList();
    List<Integer> named = others.stream().filter(c -> table.isNamed(c, ACTUAL)).toList();
    return named.isEmpty() ? others : named;
  }

  /** Returns the columns that another export has too, in the order of their names. */
  List<Integer> sharedWith(Export other) {
    Set<String> theirs = new HashSet<>();
    other.numeric().forEach(c -> theirs.add(Table.key(other.table().names().get(c))));
    return export.numeric().stream()
        .filter(c -> theirs.contains(Table.key(table.names().get(c))))
        .toList();
  }

  /** Returns the only candidate, or the one that totals the others, or all under {@code --sum}. */
  List<Integer> single(List<Integer> candidates, String option) {
    if (candidates.isEmpty()) {
      throw table.error(
          "no column of numbers was found among "
              + table.describe(table.columns(c -> true))
              + ". Name one with "
              + option
              + ".");
    }
    List<Integer> whole = whole(candidates);
    if (whole.size() > 1 && !options.sum()) {
      throw table.error(
          "is ambiguous: the series may be in "
              + table.describe(candidates)
              + ". Name it with "
              + option
              + " NAME, or add them all up with --sum.");
    }
    return whole;
  }

  /** Returns what adds up to the whole: a column that totals the others, or else all of them. */
  List<Integer> whole(List<Integer> parts) {
    if (parts.size() < 3) {
      return parts;
    }
    DecimalMark mark = DecimalMark.of(table, export.numeric(), options.decimal());
    for (int column : parts) {
      List<Double> shares =
          table.rows().stream()
              .map(row -> mark.parse(row.cell(column)) / sum(row, parts, mark))
              .filter(Double::isFinite)
              .limit(SAMPLE)
              .toList();
      if (10 * shares.stream().filter(s -> Math.abs(s - 0.5) < 5e-4).count() > 9L * shares.size()) {
        log.note(
            table.file()
                + ": "
                + table.describe(List.of(column))
                + " is the total of the other columns, and is used alone.");
        return List.of(column);
      }
    }
    return parts;
  }

  private static double sum(Line row, List<Integer> columns, DecimalMark mark) {
    return columns.stream().mapToDouble(column -> mark.parse(row.cell(column))).sum();
  }
}
