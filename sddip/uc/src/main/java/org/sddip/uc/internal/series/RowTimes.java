package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.history.DataOptions.Stamps;

/** Places each row in its hour, from a date and a time of day or the number of a period. */
final class RowTimes {
  /** The day on which scenarios without dates begin. Period n is the nth hour after its start. */
  static final LocalDateTime UNDATED = LocalDateTime.of(1, 1, 1, 0, 0);

  private static final int DAY = 24 * 60;

  /** A row's midnight, and the minutes or the periods that have passed since. */
  record Dated(Line line, LocalDateTime day, int count, @Nullable ZoneOffset offset) {
    LocalDateTime time() {
      return day.plusMinutes(count);
    }

    Dated at(int otherCount) {
      return new Dated(line, day, otherCount, offset);
    }
  }

  final List<Row> rows;
  final boolean zoned;
  final boolean numbered;
  private final Columns columns;
  private final Table table;
  private final SeriesOptions options;
  private final boolean undated;
  private String reading = "";

  RowTimes(Columns columns, SeriesOptions options) {
    this.columns = columns;
    this.options = options;
    table = columns.table;
    boolean apart = columns.time != columns.date;
    undated = columns.scenarios && apart;
    List<Integer> counts = apart ? map(table.distinct(columns.time), Stamp::count) : List.of();
    boolean packed = counts.stream().allMatch(n -> n % 100 < 60 && n <= 2400); // as 0130
    packed &= 3 * filter(counts, n -> n >= 100).size() >= Math.max(1, counts.size());
    numbered = apart && !packed && !table.mostly(columns.time, Stamp::isTime);
    List<Dated> times =
        undated ? map(table.rows(), row -> new Dated(row, UNDATED, 0, null)) : dates(columns.date);
    if (apart) {
      Function<String, Integer> read = numbered || packed ? Stamp::count : Stamp::clock;
      times = map(times, t -> t.at(read.apply(t.line.cell(columns.time))));
      times = packed ? map(times, t -> t.at(t.count / 100 * 60 + t.count % 100)) : times;
    }
    times = filter(times, t -> t.count >= 0 && (numbered || undated || t.count <= DAY));
    boolean offsets = !numbered && times.stream().anyMatch(t -> t.offset != null);
    zoned = !undated && (offsets || columns.is(columns.time, Term.UTC));
    times = numbered ? periods(times) : starts(times);
    rows = map(undated ? acrossMidnight(times) : times, this::row);
    String zone = Objects.toString(options.zone(), "UTC (for local days, add --time-zone)");
    List<Integer> used = table.columns(c -> c == columns.time || (c == columns.date && !undated));
    table.note(
        "the time is in %s, as %s, on the clock of %s.",
        table.describe(used), reading, zoned ? zone : "the file");
  }

  /** Returns the rows that have a date in this column, or with -1 a year, a month and a day. */
  List<Dated> dates(int column) {
    List<Integer> parts = columns.all(Term.YEAR, Term.MONTH, Term.DAY);
    boolean spelt = table.mostly(column, Stamp::isTime); // 2024011300 may also be Unix time.
    Function<Line, Stamp> read =
        row -> spelt ? Stamp.ofAny(row.cell(column)) : Stamp.serial(row.cell(column));
    List<Stamp> stamps = map(table.rows(), column < 0 ? row -> Stamp.of(row.cells(parts)) : read);
    DateOrder given = options.dateOrder();
    DateOrder order = given != null ? given : DateOrder.of(table, stamps);
    // In "00:00-01:00" the end of a range looks like an offset, but takes too many values for one.
    boolean offsets = stamps.stream().map(Stamp::offset).distinct().count() <= 4;
    List<Dated> dates = new ArrayList<>();
    for (int i = 0; i < stamps.size(); i++) {
      Stamp stamp = stamps.get(i);
      Line row = table.rows().get(i);
      Optional<LocalDateTime> day = order.read(stamp).map(date -> date.atStartOfDay());
      day.ifPresent(
          d -> dates.add(new Dated(row, d, stamp.minute(), offsets ? stamp.offset() : null)));
    }
    return dates;
  }

  /** Moves times that mark an interval's end to its last minute, which lies in its hour. */
  private List<Dated> starts(List<Dated> times) {
    List<LocalDateTime> order = Lists.distinct(times, Dated::time);
    // Whole days from one interval after midnight until 00:00, of either date, are given by ends.
    boolean toMidnight = order.size() > 23 && !undated && times.get(times.size() - 1).count == 0;
    boolean whole = toMidnight && order.get(0).plusMinutes(times.get(0).count).equals(order.get(1));
    boolean range = table.mostly(columns.time, cell -> cell.matches("[\\d:]+ ?- ?[\\d:]+"));
    boolean headed = columns.is(columns.time, Term.END) && !range;
    boolean told = options.stamps() == null ? headed : options.stamps() == Stamps.END;
    boolean sameDate = !undated && (whole || told) && closesItsDate(order);
    boolean ending = sameDate || (whole && !zoned && !columns.is(columns.time, Term.START));
    ending |= headed || times.stream().anyMatch(t -> t.count == DAY);
    int back = (options.stamps() == null ? ending : options.stamps() == Stamps.END) ? 1 : 0;
    reading = "the " + (back == 1 ? "ends" : "starts") + " of intervals (--stamps)";
    return map(times, t -> t.at((sameDate && t.count == 0 ? DAY : t.count) - back));
  }

  /** Returns whether 00:00 mostly follows the last hour of its own date, and so means 24:00. */
  private static boolean closesItsDate(List<LocalDateTime> order) {
    int votes = 0;
    for (int i = 1; i < order.size(); i++) {
      boolean closes = order.get(i - 1).withMinute(0).equals(order.get(i).plusHours(23));
      votes += order.get(i).toLocalTime().toSecondOfDay() > 0 ? 0 : closes ? 1 : -1;
    }
    return votes > 0;
  }

  /** Turns the numbers of periods, from 0 or from 1, into minutes. */
  private List<Dated> periods(List<Dated> numbers) {
    boolean zero = numbers.stream().anyMatch(t -> t.count == 0);
    int first = (options.stamps() == null ? zero : options.stamps() == Stamps.START) ? 0 : 1;
    List<Dated> counted = filter(map(numbers, t -> t.at(t.count - first)), t -> t.count >= 0);
    Map<LocalDateTime, BitSet> days = new HashMap<>();
    counted.forEach(t -> days.computeIfAbsent(t.day, unused -> new BitSet()).set(t.count));
    int[] lengths = days.values().stream().mapToInt(BitSet::length).sorted().toArray();
    int typical = undated || days.isEmpty() ? 0 : lengths[days.size() / 2];
    List<Integer> fit =
        filter(List.of(60, 30, 15, 10, 5, 1), m -> typical * m <= DAY + 60 || m == 1);
    int usual = undated && columns.is(columns.time, Term.HALF_HOUR) ? 30 : fit.get(0);
    int step = Objects.requireNonNullElse(options.periodMinutes(), usual);
    reading = "periods of " + step + " minutes (--period-minutes) from " + first + " (--stamps)";
    if (undated && options.periodMinutes() == null && columns.is(columns.time, Term.SUB_HOUR)) {
      throw table.error("its periods' length is ambiguous. Add --period-minutes 30, 15, 5 or 60.");
    } else if (undated) {
      return map(counted, t -> t.at(t.count * step + 60 * first + within(t, step)));
    }
    List<Dated> times = map(counted, t -> onClock(t, step, days.getOrDefault(t.day, new BitSet())));
    return filter(times, t -> t.count < DAY);
  }

  /** Converts a period's number, also on a day that has 23 or 25 hours. */
  private Dated onClock(Dated t, int step, BitSet day) {
    int minute = t.count * step;
    int change = day.cardinality() == day.length() ? day.length() * step - DAY : 0;
    ZoneId zone = Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC);
    if (Math.abs(change) == 60 && !zoned && new Hour(t.day, false).mayChange()) {
      int there = t.day.atZone(zone).plusMinutes(minute).toLocalTime().toSecondOfDay() / 60;
      minute = zone.getRules().isFixedOffset() ? minute - (minute < 120 ? 0 : change) : there;
    }
    return t.at(minute + within(t, step));
  }

  private int within(Dated t, int step) {
    return Math.max(0, Stamp.count(t.line.cell(columns.minute))) % step;
  }

  /** Where a scenario's clock falls back by 22 hours or more, a new day has begun. */
  private List<Dated> acrossMidnight(List<Dated> times) {
    List<Integer> keys = table.columns(c -> columns.has(c, Term.KEY) || c == columns.label);
    Map<List<String>, Dated> last = new HashMap<>();
    List<Dated> moved = new ArrayList<>();
    for (Dated t : times) {
      Dated before = last.getOrDefault(t.line.cells(keys), t);
      int days = before.count - t.count >= DAY - 120 && before.count - t.count < DAY ? 1 : 0;
      moved.add(new Dated(t.line, before.day.plusDays(days), t.count, null));
      last.put(t.line.cells(keys), moved.get(moved.size() - 1));
    }
    return moved;
  }

  private Row row(Dated t) {
    ZoneId zone = zoned && options.zone() != null ? options.zone() : ZoneOffset.UTC;
    ZoneOffset offset = t.offset == null || numbered ? ZoneOffset.UTC : t.offset;
    ZonedDateTime there = t.time().atOffset(offset).atZoneSameInstant(zone);
    boolean repeated = !there.equals(there.withEarlierOffsetAtOverlap());
    LocalDateTime local = there.toLocalDateTime();
    return new Row(t.line, new Hour(local.withMinute(0), repeated), local.getMinute());
  }
}
