package org.sddip.uc.internal.series;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The columns that tell a row's time. A missing one is -1.
 *
 * @param date a date, with or without a time of day, or a spreadsheet's or Unix's number for one
 * @param year with month and day, in place of a date
 * @param month the month's number
 * @param day the day of the month
 * @param slot a time of day, or the number of an hour or a shorter period within the day
 * @param minute the minute, or the number of an interval, within the slot's hour
 * @param all these and every other column about time, none of which holds values
 */
record TimeColumns(int date, int year, int month, int day, int slot, int minute, Set<Integer> all) {
  static final String ENDING = "\\b(end|ending|ende|he|bis|to|until|fin)\\b|hourend|settlementdate";
  private static final String DATE = "date|time|datum|zeit|fecha|stamp|epoch|utc|^day$";
  private static final String HOUR =
      "^(\\w+ )?(hour|hr|he|hb|h|stunde|heure|hora|ora|uur)( (of day|end\\w*|beg\\w*|start\\w*|\\w{1,3}))?$"
          + "|^hour(end|beg)|^time$";
  private static final String PERIOD =
      "^(\\w+ )?(period[eo]?|interval|isp|slot|sp)( (id|no|number))?$";
  private static final String ISSUED = "issue|publi|creat|updat|vintage|\\brun\\b|evaluat";
  private static final String START = "start|begin|\\b(von|from|d.but)\\b";
  private static final String COUNTER =
      "^(id|index|ptid|no|nr|row|unnamed.*|week|weekday|dow|day of \\w+|dst.*|.* (id|flag|key))$";

  static TimeColumns find(Table table, @Nullable String chosen) {
    List<Integer> dates = table.columns(c -> isDate(table, c));
    List<Integer> clocks = table.columns(c -> table.mostly(c, cell -> Stamp.clock(cell) >= 0));
    int year = named(table, "^(year|yr|yyyy|jahr|ann.e|a.o)$", dates);
    int month = named(table, "^(month|mon|mo|mm|monat|mois|mes)$", dates);
    int day = named(table, "^(day|dd|dy|tag|jour|d.a)$", dates);
    int hour = named(table, HOUR, dates);
    int period = named(table, PERIOD, dates);
    int minute = named(table, "^(minutes?|min)$", dates);
    Set<Integer> all = new HashSet<>(Arrays.asList(year, month, day, hour, period, minute));
    all.addAll(dates);
    all.addAll(clocks);
    all.addAll(table.columns(c -> table.isNamed(c, COUNTER) || countsRows(table, c)));
    int date = chosen == null ? choose(table, dates) : table.column(chosen, "--time-column");
    all.add(date);
    if (date < 0 && (year < 0 || month < 0 || day < 0)) {
      throw table.error(
          "no column of dates was found among "
              + table.describe(table.columns(c -> true))
              + ". Name it with --time-column, or add columns Year, Month, Day and Hour.");
    }
    if (!clocks.isEmpty()) {
      int clock = prefer(clocks, c -> !table.isNamed(c, ENDING)).get(0);
      return new TimeColumns(date, year, month, day, clock, -1, all);
    }
    return hour < 0
        ? new TimeColumns(date, year, month, day, period, -1, all)
        : new TimeColumns(date, year, month, day, hour, minute < 0 ? period : minute, all);
  }

  /** Returns whether a table has a column of dates, or of years. */
  static boolean isDated(Table table) {
    return !table.columns(c -> isDate(table, c) || table.isNamed(c, "^year$")).isEmpty();
  }

  private static boolean isDate(Table table, int column) {
    boolean named = table.isNamed(column, DATE);
    return table.mostly(
        column,
        cell ->
            DecimalMark.isNumber(cell)
                ? named && (Stamp.of(cell) != null || RowTimes.serial(cell) != null)
                : Stamp.of(cell) != null);
  }

  /** A data frame saves its row numbers as a first column without a name. */
  private static boolean countsRows(Table table, int column) {
    return table.names().get(column).equals("column 1")
        && table.rows().get(0).cell(column).matches("[01]");
  }

  private static int named(Table table, String pattern, List<Integer> dates) {
    List<Integer> found =
        table.columns(
            c ->
                table.isNamed(c, pattern)
                    && !dates.contains(c)
                    && table.mostly(c, cell -> !Double.isNaN(RowTimes.count(cell))));
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static int choose(Table table, List<Integer> dates) {
    List<Integer> left = prefer(dates, c -> !table.isNamed(c, ISSUED));
    if (left.size() > 1) {
      long most = left.stream().mapToLong(c -> distinct(table, c)).max().orElseThrow();
      left = prefer(left, c -> 2 * distinct(table, c) > most);
    }
    left = prefer(left, c -> !table.isNamed(c, ENDING));
    left = prefer(left, c -> table.isNamed(c, "utc|gmt"));
    left = prefer(left, c -> table.isNamed(c, START));
    if (left.size() > 1) {
      throw table.error(
          "the time is ambiguous: it may be in "
              + table.describe(left)
              + ". Name one with --time-column.");
    }
    return left.isEmpty() ? -1 : left.get(0);
  }

  private static long distinct(Table table, int column) {
    return table.cells(column).distinct().count();
  }

  private static List<Integer> prefer(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> preferred = columns.stream().filter(test).toList();
    return preferred.isEmpty() ? columns : preferred;
  }
}
