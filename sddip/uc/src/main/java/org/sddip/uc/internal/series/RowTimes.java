package org.sddip.uc.internal.series;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.internal.series.SeriesOptions.Stamps;

/** Places each row in its hour, from a date and a time of day or the number of a period. */
final class RowTimes {
  /** The day on which scenarios without dates begin. Period n is the nth hour after its start. */
  static final LocalDate UNDATED = LocalDate.of(1, 1, 1);

  private static final int DAY = 24 * 60;

  /** A row, with the minute that sets it apart from the others of its hour. */
  record Row(Line line, Hour hour, int minute) {
    static final Comparator<Row> ORDER = Comparator.comparing(Row::hour).thenComparing(Row::minute);
  }

  /** A row's day, and the minute after that day's start: -1 for none. */
  record Dated(Line line, LocalDate date, int minute, @Nullable ZoneOffset offset) {
    LocalDateTime time() {
      return date.atStartOfDay().plusMinutes(Math.max(0, minute));
    }

    Dated at(int otherMinute) {
      return new Dated(line, date, otherMinute, offset);
    }
  }

  final List<Row> rows;
  final boolean zoned;
  final boolean numbered;

  private final Columns columns;
  private final Table table;
  private final SeriesOptions options;
  private String reading = "";

  RowTimes(Columns columns, boolean scenarios, SeriesOptions options, ReadingLog log) {
    this.columns = columns;
    this.table = columns.table;
    this.options = options;
    boolean undated = scenarios && !columns.timed;
    int column = columns.time();
    int[] counts = table.cells(column).distinct().mapToInt(Stamp::count).toArray();
    boolean packed =
        Arrays.stream(counts).anyMatch(n -> n >= 100)
            && Arrays.stream(counts).allMatch(n -> n % 100 < 60 && n <= 2400);
    numbered = !columns.timed && !packed && !table.mostly(column, cell -> Stamp.clock(cell) >= 0);
    List<Dated> times =
        undated
            ? table.rows().stream().map(row -> new Dated(row, UNDATED, -1, null)).toList()
            : dates(columns.date);
    if (!columns.timed) {
      ToIntFunction<String> slot =
          numbered
              ? Stamp::count
              : cell ->
                  packed && Stamp.count(cell) >= 0
                      ? Stamp.count(cell) / 100 * 60 + Stamp.count(cell) % 100
                      : Stamp.clock(cell);
      times =
          times.stream()
              .map(t -> t.at(slot.applyAsInt(t.line.cell(column))))
              .filter(t -> t.minute >= 0)
              .toList();
    }
    times = numbered ? periods(times, undated) : starts(times, column, undated);
    boolean utc = !undated && !numbered && (columns.is(column, Term.UTC));
    zoned = utc || times.stream().anyMatch(time -> time.offset != null);
    rows = (undated ? acrossMidnight(times) : times).stream().map(time -> row(time, utc)).toList();
    List<Integer> dates =
        columns.date < 0 ? columns.all(Term.YEAR, Term.MONTH, Term.DAY) : List.of(columns.date);
    String clock =
        !zoned
            ? "the file's own clock"
            : options.zone() != null
                ? "the clock of " + options.zone()
                : "the clock of UTC (for local days, add --time-zone, as Europe/Paris)";
    log.note(
        table.file(),
        "the time is in %s, %s, on %s.",
        table.describe(
            Stream.concat(undated ? Stream.of() : dates.stream(), Stream.of(column))
                .distinct()
                .toList()),
        reading,
        clock);
  }

  /** Returns the rows that have a date in this column, or with -1 a year, a month and a day. */
  List<Dated> dates(int column) {
    List<Integer> parts = columns.all(Term.YEAR, Term.MONTH, Term.DAY);
    boolean serial = column >= 0 && !table.mostly(column, cell -> Stamp.of(cell) != null);
    Map<Line, Stamp> stamps = new LinkedHashMap<>();
    for (Line row : table.rows()) {
      int[] numbers = parts.stream().mapToInt(c -> Stamp.count(row.cell(c))).toArray();
      Stamp stamp =
          column < 0
              ? new Stamp(numbers, List.of(DateOrder.YMD), -1, null)
              : serial ? Stamp.serial(row.cell(column)) : Stamp.ofAny(row.cell(column));
      stamps.compute(row, (unused, old) -> stamp);
    }
    DateOrder order =
        options.dateOrder() != null ? options.dateOrder() : DateOrder.of(table, stamps.values());
    // In "00:00-01:00" the end of a range looks like an offset, but takes too many values for one.
    boolean offsets = stamps.values().stream().map(Stamp::offset).distinct().count() <= 4;
    List<Dated> dates = new ArrayList<>();
    stamps.forEach(
        (row, stamp) -> {
          LocalDate date = order.read(stamp);
          if (date != null) {
            dates.add(new Dated(row, date, stamp.minute(), offsets ? stamp.offset() : null));
          }
        });
    return dates;
  }

  /** Moves times that mark an interval's end to its last minute, which lies in its hour. */
  private List<Dated> starts(List<Dated> given, int column, boolean undated) {
    List<Dated> times = given.stream().filter(t -> undated || t.minute <= DAY).toList();
    List<LocalDateTime> order = times.stream().map(Dated::time).distinct().toList();
    int n = order.size();
    // Some write the end of a day as 00:00 of that same day, after its other times.
    if (!undated
        && n > 2
        && order.get(0).isBefore(order.get(1))
        && !order.get(0).toLocalTime().equals(LocalTime.MIN)
        && order.get(n - 2).getHour() == 23
        && order.get(n - 1).equals(order.get(n - 2).truncatedTo(ChronoUnit.DAYS))) {
      times = times.stream().map(t -> t.minute == 0 ? t.at(DAY) : t).toList();
    }
    List<LocalDateTime> sorted = order.stream().sorted().toList();
    boolean wholeDays =
        n > 23
            && !columns.is(column, Term.START, Term.UTC)
            && times.get(0).offset == null
            && sorted.get(n - 1).toLocalTime().equals(LocalTime.MIN)
            && sorted
                .get(0)
                .minus(Duration.between(sorted.get(0), sorted.get(1)))
                .toLocalTime()
                .equals(LocalTime.MIN);
    boolean ending =
        options.stamps() != null
            ? options.stamps() == Stamps.END
            : columns.is(column, Term.END)
                || wholeDays
                || times.stream().anyMatch(t -> t.minute == DAY);
    reading = "as the " + (ending ? "ends" : "starts") + " of intervals (--stamps)";
    return times.stream()
        .map(
            t ->
                ending
                    ? new Dated(
                        t.line, t.date.minusDays(1), Math.max(0, t.minute) + DAY - 1, t.offset)
                    : t)
        .toList();
  }

  /** Turns the numbers of periods, from 0 or from 1, into minutes. */
  private List<Dated> periods(List<Dated> numbers, boolean undated) {
    int first =
        (options.stamps() == null
                ? numbers.stream().anyMatch(t -> t.minute == 0)
                : options.stamps() == Stamps.START)
            ? 0
            : 1;
    Map<LocalDate, BitSet> days = new HashMap<>();
    numbers.stream()
        .filter(t -> t.minute >= first)
        .forEach(t -> days.computeIfAbsent(t.date, d -> new BitSet()).set(t.minute - first));
    int typical =
        days.values().stream()
            .mapToInt(BitSet::length)
            .sorted()
            .skip(days.size() / 2)
            .findFirst()
            .orElse(0);
    int step =
        options.periodMinutes() != null
            ? options.periodMinutes()
            : undated
                ? (typical > 24 && columns.is(columns.slot, Term.HALF_HOUR)
                        || table.names().get(columns.slot).matches("(?i)half.*")
                    ? 30
                    : 60)
                : IntStream.of(60, 30, 15, 10, 5)
                    .filter(m -> typical * m <= DAY + 60)
                    .findFirst()
                    .orElse(1);
    reading = "as periods of " + step + " minutes (--period-minutes) from " + first + " (--stamps)";
    List<Dated> times = new ArrayList<>();
    for (Dated t : numbers) {
      int minute = (t.minute - first) * step;
      int within =
          columns.minute < 0 ? 0 : Math.max(0, Stamp.count(t.line.cell(columns.minute))) % 60;
      BitSet day = days.getOrDefault(t.date, new BitSet());
      int change = day.cardinality() == day.length() ? day.length() * step - DAY : 0;
      if (!undated && Math.abs(change) == 60 && Hour.clocksMayChange(t.date)) {
        ZoneId zone = options.zone();
        minute =
            zone == null || zone.getRules().isFixedOffset()
                ? minute - (minute < 120 ? 0 : change)
                : (int)
                    ChronoUnit.MINUTES.between(
                        t.date.atStartOfDay(),
                        t.date.atStartOfDay(zone).plusMinutes(minute).toLocalDateTime());
      }
      if (minute >= 0 && (undated || minute < DAY)) {
        times.add(new Dated(t.line, t.date, minute + within + (undated ? 60 * first : 0), null));
      }
    }
    return times;
  }

  /** Where a day's first period follows its last one in the same scenario, a new day has begun. */
  private List<Dated> acrossMidnight(List<Dated> times) {
    List<Integer> keys =
        Stream.concat(columns.all(Term.CODE).stream(), Stream.of(columns.label())).toList();
    Map<List<String>, Dated> last = new HashMap<>();
    BinaryOperator<Dated> next =
        (before, t) -> {
          int drop = before.minute - t.minute;
          return new Dated(
              t.line, before.date.plusDays(drop >= DAY - 60 && drop < DAY ? 1 : 0), t.minute, null);
        };
    return times.stream().map(t -> last.merge(t.line.cells(keys), t, next)).toList();
  }

  private Row row(Dated time, boolean utc) {
    ZoneOffset offset = time.offset == null && utc ? ZoneOffset.UTC : time.offset;
    ZoneId zone = offset == null || options.zone() == null ? ZoneOffset.UTC : options.zone();
    ZonedDateTime there =
        time.time().atOffset(offset == null ? ZoneOffset.UTC : offset).atZoneSameInstant(zone);
    boolean repeated = !there.equals(there.withEarlierOffsetAtOverlap());
    return new Row(
        time.line,
        new Hour(there.toLocalDateTime().truncatedTo(ChronoUnit.HOURS), repeated),
        there.getMinute());
  }
}
