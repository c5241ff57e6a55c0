package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sddip.uc.internal.series.RowTimes.Dated;
import org.sddip.uc.internal.series.RowTimes.Time;

/** Reads times given as numbers within a day: hours from 0 or from 1, or shorter periods. */
final class NumberedSlots {
  private static final int DAY = 24 * 60;
  private static final int[] MINUTES = {60, 30, 15, 10, 5, 1};

  private final Table table;
  private final TimeColumns columns;
  private final SeriesOptions options;
  private final ReadingLog log;

  NumberedSlots(Table table, TimeColumns columns, SeriesOptions options, ReadingLog log) {
    this.table = table;
    this.columns = columns;
    this.options = options;
    this.log = log;
  }

  Map<Integer, Time> starts(Map<Integer, Dated> dates) {
    dates.keySet().removeIf(row -> Double.isNaN(number(row, columns.slot())));
    boolean hasZero = dates.keySet().stream().anyMatch(row -> number(row, columns.slot()) == 0);
    int first =
        (options.stamps() == null ? hasZero : options.stamps() == SeriesOptions.Stamps.START)
            ? 0
            : 1;
    Map<LocalDate, TreeSet<Integer>> slots = new HashMap<>();
    dates.forEach(
        (row, date) ->
            slots
                .computeIfAbsent(date.date(), unused -> new TreeSet<>())
                .add((int) number(row, columns.slot()) - first));
    int step = step(slots.values());
    if (step < 60) {
      log.note(table.file() + ": the numbered periods are read as " + step + " minutes each.");
    }
    Map<Integer, Time> times = new TreeMap<>();
    dates.forEach(
        (row, date) -> {
          int minute = ((int) number(row, columns.slot()) - first) * step;
          TreeSet<Integer> day = Objects.requireNonNull(slots.get(date.date()));
          int change = day.size() == day.last() + 1 ? day.size() * step - DAY : 0;
          if (Math.abs(change) == 60 && Hour.clocksMayChange(date.date())) {
            times.put(
                row, new Time(onClock(date.date(), minute, change).plusMinutes(within(row)), null));
          } else if (minute < DAY) {
            times.put(
                row, new Time(date.date().atStartOfDay().plusMinutes(minute + within(row)), null));
          }
        });
    return times;
  }

  /** Converts the minutes since midnight of a day that has 23 or 25 hours. */
  private LocalDateTime onClock(LocalDate date, int elapsed, int change) {
    ZoneId zone = options.zone();
    if (zone != null && !zone.getRules().isFixedOffset()) {
      return date.atStartOfDay(zone).plusMinutes(elapsed).toLocalDateTime();
    }
    return date.atStartOfDay().plusMinutes(elapsed < 120 ? elapsed : elapsed - change);
  }

  /** Returns a minute that sets a row apart from the others of its hour. */
  private int within(int row) {
    return columns.minute() < 0 ? 0 : (int) number(row, columns.minute()) % 60;
  }

  /** Returns the longest period of which a typical day's highest number fits into a day. */
  private int step(Collection<? extends SortedSet<Integer>> days) {
    int[] counts = days.stream().mapToInt(day -> day.last() + 1).sorted().toArray();
    int typical = counts.length == 0 ? 0 : counts[counts.length / 2];
    return Arrays.stream(MINUTES)
        .filter(minutes -> typical * minutes <= DAY + 60)
        .findFirst()
        .orElseThrow(
            () ->
                table.error(
                    "'"
                        + table.names().get(columns.slot())
                        + "' reaches "
                        + typical
                        + ", which is no period of a day. Number the hours from 1 to 24."));
  }

  private double number(int row, int column) {
    return RowTimes.count(table.rows().get(row).cell(column));
  }
}
