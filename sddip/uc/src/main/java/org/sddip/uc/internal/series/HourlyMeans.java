package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Averages the rows of each hour into megawatts, and reports bad cells and gaps. */
final class HourlyMeans {
  private static final Pattern UNIT = Pattern.compile("(?i)(?<![a-z])([kMG])W(h?)(?![a-z/])");
  private static final int GAPS_SHOWN = 5;

  private final Table table;
  private final List<Integer> columns;
  private final DecimalMark mark;
  private final ReadingLog log;

  /** For each column, what turns its numbers into MW or MWh, and whether they are energy. */
  private final double[] factors;

  private final boolean[] energy;

  HourlyMeans(Table table, List<Integer> columns, DecimalMark mark, ReadingLog log) {
    this.table = table;
    this.columns = columns;
    this.mark = mark;
    this.log = log;
    this.factors = new double[columns.size()];
    this.energy = new boolean[columns.size()];
    Arrays.fill(factors, 1);
    IntStream.range(0, factors.length).forEach(this::readUnit);
  }

  NavigableMap<Hour, Series.Value> of(Map<Hour, Map<Integer, Line>> hours) {
    Map<LocalDate, Integer> rowsAnHour = new HashMap<>();
    hours.forEach(
        (hour, rows) -> rowsAnHour.merge(hour.start().toLocalDate(), rows.size(), Math::max));
    NavigableMap<Hour, Series.Value> means = new TreeMap<>();
    hours.forEach(
        (hour, rows) -> {
          int full = rowsAnHour.getOrDefault(hour.start().toLocalDate(), 1);
          double sum = 0;
          List<Integer> lines = new ArrayList<>();
          for (Line row : rows.values()) {
            double value = megawatts(row, full);
            if (!Double.isNaN(value)) {
              sum += value;
              lines.add(row.number());
            }
          }
          if (!lines.isEmpty()) {
            means.put(hour, new Series.Value(sum / lines.size(), lines));
          }
        });
    if (means.isEmpty()) {
      throw table.error(
          "no row has both a time and a number in "
              + table.describe(columns)
              + ". Check --column, --decimal and --date-order.");
    }
    if (rowsAnHour.values().stream().anyMatch(rows -> rows > 1)) {
      String how = energy[0] ? "hold energy, and are added up" : "are averaged";
      log.note(table.file() + ": rows shorter than an hour " + how + " to hours.");
    }
    reportGaps(List.copyOf(means.keySet()));
    return means;
  }

  private void readUnit(int k) {
    Line first = table.rows().get(0);
    String below = Header.isUnits(first) ? first.cell(columns.get(k)) : "";
    Matcher unit = UNIT.matcher(table.names().get(columns.get(k)) + " " + below);
    if (unit.find()) {
      energy[k] = !unit.group(2).isEmpty();
      if (!unit.group(1).equalsIgnoreCase("M")) {
        factors[k] = unit.group(1).equalsIgnoreCase("G") ? 1e3 : 1e-3;
        log.note(table.file() + ": values in " + unit.group() + " are converted to MW.");
      }
    }
  }

  private double megawatts(Line row, int rowsAnHour) {
    if (!IntStream.range(table.names().size(), row.cells().size())
        .allMatch(c -> row.cell(c).isEmpty())) {
      log.skip(table.file(), row.number(), "more cells than the header has");
      return Double.NaN;
    }
    double sum = 0;
    for (int k = 0; k < factors.length; k++) {
      String cell = row.cell(columns.get(k));
      double value = mark.parse(cell);
      if (!(Math.abs(value) < 1e12)) {
        String fault = cell.isEmpty() ? "empty" : "'" + cell + "', not a usable number";
        log.skip(
            table.file(), row.number(), table.describe(List.of(columns.get(k))) + " is " + fault);
        return Double.NaN;
      }
      sum += value * factors[k] * (energy[k] ? rowsAnHour : 1);
    }
    return sum;
  }

  private void reportGaps(List<Hour> hours) {
    List<String> gaps = new ArrayList<>();
    for (int i = 1; i < hours.size(); i++) {
      Hour hour = hours.get(i);
      long missing = hour.missingSince(hours.get(i - 1));
      if (hour.repeated()) {
        log.note(
            table.file() + ": the hour from " + hour.start() + " comes twice (a clock change).");
      } else if (missing == 1 && hours.get(i - 1).mayChange()) {
        log.note(
            table.file()
                + ": there is no hour from "
                + hour.start().minusHours(1)
                + " (a clock change, or a gap).");
      } else if (missing > 0) {
        gaps.add(missing + " h before " + hour.start());
      }
    }
    if (!gaps.isEmpty()) {
      log.note(
          table.file()
              + ": gaps, which are not filled in: "
              + String.join(", ", gaps.subList(0, Math.min(GAPS_SHOWN, gaps.size())))
              + (gaps.size() > GAPS_SHOWN ? " and " + (gaps.size() - GAPS_SHOWN) + " more." : "."));
    }
  }
}
