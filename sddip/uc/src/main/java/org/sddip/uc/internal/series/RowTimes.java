package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the time at which each row's interval starts, on the clock that the file uses. */
final class RowTimes {
  private static final int DAY = 24 * 60;
  private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

  /** A time, with its offset from UTC where the file states one. */
  record Time(LocalDateTime local, @Nullable ZoneOffset offset) {}

  /** A day, and the minute within it: -1 for none, and 1440 for its end. */
  record Dated(LocalDate date, int minute, @Nullable ZoneOffset offset) {}

  private final Table table;
  private final TimeColumns columns;
  private final SeriesOptions options;
  private final ReadingLog log;

  RowTimes(Table table, TimeColumns columns, SeriesOptions options, ReadingLog log) {
    this.table = table;
    this.columns = columns;
    this.options = options;
    this.log = log;
  }

  /** Returns the time of each row that has one, by its position. */
  Map<Integer, Time> read() {
    Map<Integer, Dated> dates = columns.date() < 0 ? fromParts() : fromStamps();
    // A date that spreadsheets pad with 00:00 says nothing of the hour.
    boolean timed =
        dates.values().stream().map(Dated::minute).filter(m -> m > 0).distinct().count() > 1;
    if (timed || (columns.slot() < 0 && dates.values().stream().anyMatch(d -> d.minute() >= 0))) {
      return starts(dates, columns.date());
    }
    if (columns.slot() < 0) {
      throw table.error(
          "has dates but no time of day. Add a column named Hour or Period, or times to the dates.");
    }
    if (!table.mostly(columns.slot(), cell -> Stamp.clock(cell) >= 0)) {
      return new NumberedSlots(table, columns, options, log).starts(dates);
    }
    dates.replaceAll(
        (row, date) ->
            new Dated(date.date(), Stamp.clock(cell(row, columns.slot())), date.offset()));
    dates.values().removeIf(date -> date.minute() < 0);
    return starts(dates, columns.slot());
  }

  /** Reads a small whole number such as 7, 7.0 or HE07; NaN for anything else. */
  static double count(String cell) {
    double value = DecimalMark.parseEither(cell);
    if (Double.isNaN(value)) {
      value = DecimalMark.parseEither(cell.replaceAll("(?i)^(HE|HB|H|Hour) ?|(?<=\\d)[*X]$", ""));
    }
    return value == Math.rint(value) && value >= 0 && value < 2200 ? value : Double.NaN;
  }

  /** Reads a spreadsheet's day number, or seconds or milliseconds of Unix time. */
  static @Nullable Dated serial(String cell) {
    double value = DecimalMark.parseEither(cell);
    double seconds = value > 1e11 ? value / 1000 : value;
    boolean unix = seconds > 3e8 && seconds < 5e9;
    if (!unix && !(value > 2e4 && value < 8e4)) {
      return null;
    }
    LocalDateTime time =
        unix
            ? LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC)
            : SPREADSHEET_EPOCH.plusMinutes(Math.round(value * DAY));
    int minute = 60 * time.getHour() + time.getMinute();
    return new Dated(time.toLocalDate(), minute, unix ? ZoneOffset.UTC : null);
  }

  private Map<Integer, Dated> fromParts() {
    Map<Integer, Dated> dates = new TreeMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      double year = count(cell(row, columns.year()));
      int month = (int) count(cell(row, columns.month()));
      LocalDate date = DateOrder.date((int) year, month, (int) count(cell(row, columns.day())));
      if (date != null && !Double.isNaN(year)) {
        dates.put(row, new Dated(date, -1, null));
      }
    }
    return dates;
  }

  private Map<Integer, Dated> fromStamps() {
    Map<Integer, Dated> dates = new TreeMap<>();
    Map<Integer, Stamp> stamps = new TreeMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      Stamp stamp = Stamp.of(cell(row, columns.date()));
      Dated serial = stamp == null ? serial(cell(row, columns.date())) : null;
      if (stamp != null) {
        stamps.put(row, stamp);
      } else if (serial != null) {
        dates.put(row, serial);
      }
    }
    DateOrder given = options.dateOrder();
    DateOrder order =
        given != null ? given : DateOrder.of(table, columns.date(), List.copyOf(stamps.values()));
    // In "00:00-01:00" the end of a range looks like an offset, but takes too many values for one.
    boolean offsets = stamps.values().stream().map(Stamp::offset).distinct().count() <= 4;
    stamps.forEach(
        (row, stamp) -> {
          LocalDate date = order.read(stamp);
          if (date != null) {
            dates.put(row, new Dated(date, stamp.minute(), offsets ? stamp.offset() : null));
          }
        });
    return dates;
  }

  private Map<Integer, Time> starts(Map<Integer, Dated> dates, int column) {
    dates.values().removeIf(date -> date.minute() > DAY);
    boolean looksEnding =
        table.isNamed(column, TimeColumns.ENDING)
            || dates.values().stream().anyMatch(date -> date.minute() == DAY);
    boolean ending =
        options.stamps() == null ? looksEnding : options.stamps() == SeriesOptions.Stamps.END;
    if (ending && options.stamps() == null) {
      log.note(table.file() + ": times are read as the ends of their intervals (--stamps).");
    }
    ZoneOffset named = table.isNamed(column, "\\b(utc|gmt)\\b(?! \\d)") ? ZoneOffset.UTC : null;
    Map<Integer, Time> times = new TreeMap<>();
    dates.forEach(
        (row, date) -> {
          // Only the hour matters, and an interval's last minute lies in the same hour as its
          // first.
          int minute = Math.max(0, date.minute()) - (ending ? 1 : 0);
          LocalDateTime local = date.date().atStartOfDay().plusMinutes(minute);
          times.put(row, new Time(local, date.offset() == null ? named : date.offset()));
        });
    return times;
  }

  private String cell(int row, int column) {
    return table.rows().get(row).cell(column);
  }
}
