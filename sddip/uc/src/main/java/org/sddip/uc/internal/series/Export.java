package org.sddip.uc.internal.series;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sddip.internal.io.Spelling;
import org.sddip.uc.internal.series.RowTimes.Time;

/** An operator's export, with each row placed in its hour. Its columns give hourly series. */
public final class Export {
  /** Repeated times up to this many are strays; beyond it, and in bulk, they are other series. */
  private static final int STRAY_REPEATS = 12;

  private final Table table;
  private final SeriesOptions options;
  private final ReadingLog log;
  private final List<Integer> numeric;
  private final TreeMap<Hour, Map<Integer, Line>> hours = new TreeMap<>();
  private boolean zoned;

  public Export(Table raw, SeriesOptions options, ReadingLog log) {
    this.table = selected(DayRows.unfold(raw), options.where(), log);
    this.options = options;
    this.log = log;
    TimeColumns time = TimeColumns.find(table, options.timeColumn());
    this.numeric =
        table.columns(c -> !time.all().contains(c) && table.mostly(c, DecimalMark::isNumber));
    place(new RowTimes(table, time, options, log).read());
  }

  /** Returns whether a table's rows carry dates. */
  public static boolean isDated(Table table) {
    return TimeColumns.isDated(table);
  }

  public Table table() {
    return table;
  }

  /** Returns the columns that hold numbers other than times. */
  public List<Integer> numeric() {
    return numeric;
  }

  /** Returns the hourly means of the sum of these columns. */
  public Series series(List<Integer> columns) {
    DecimalMark mark =
        DecimalMark.of(table, numeric.isEmpty() ? columns : numeric, options.decimal());
    HourlyMeans means = new HourlyMeans(table, columns, mark, log);
    List<String> names = columns.stream().map(table.names()::get).toList();
    return new Series(table.file(), names, means.of(hours), zoned);
  }

  private static Table selected(Table table, Map<String, String> where, ReadingLog log) {
    Table left = table;
    for (Map.Entry<String, String> rule : where.entrySet()) {
      int column = table.column(rule.getKey(), "--where");
      List<Line> kept =
          left.rows().stream()
              .filter(r -> r.cell(column).equalsIgnoreCase(rule.getValue()))
              .toList();
      if (kept.isEmpty()) {
        throw table.error(
            "no row has "
                + rule
                + " (--where). "
                + Spelling.advice(
                    rule.getValue(), left.cells(column).distinct().limit(20).toList()));
      }
      log.note(
          table.file()
              + ": --where "
              + rule
              + " keeps "
              + kept.size()
              + " of "
              + left.rows().size()
              + " rows.");
      left = left.with(table.names(), kept);
    }
    return left;
  }

  private void place(Map<Integer, Time> times) {
    List<String> clashes = new ArrayList<>();
    for (int position = 0; position < table.rows().size(); position++) {
      Line row = table.rows().get(position);
      Time time = times.get(position);
      if (time == null) {
        String text = String.join(String.valueOf(table.separator()), row.cells());
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        log.skip(table.file(), row.number(), "no valid date and time in '" + shown + "'");
        continue;
      }
      Line earlier = add(row, time);
      if (earlier != null && earlier.cells().equals(row.cells())) {
        log.skip(table.file(), row.number(), "a copy of an earlier row");
      } else if (earlier != null) {
        log.skip(table.file(), row.number(), "line " + earlier.number() + " has the same time");
        clashes.add("lines " + earlier.number() + " and " + row.number());
      }
    }
    if (clashes.size() > STRAY_REPEATS && 4 * clashes.size() > times.size()) {
      throw table.error(
          "is ambiguous: "
              + clashes.size()
              + " rows repeat a time with other values, first "
              + clashes.get(0)
              + ". If it holds several zones or forecasts, pick one with --where"
              + " COLUMN=VALUE; if the wrong column was read as time, use --time-column.");
    }
    if (zoned && options.zone() == null) {
      log.note("Days start at midnight UTC. For local days, add --time-zone (as Europe/Paris).");
    }
  }

  /** Files a row under its hour, or returns the row that already has its time. */
  private @Nullable Line add(Line row, Time time) {
    LocalDateTime local = time.local();
    boolean repeated = false;
    if (time.offset() != null) {
      zoned = true;
      ZoneId zone = Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC);
      ZonedDateTime there = local.atOffset(time.offset()).atZoneSameInstant(zone);
      local = there.toLocalDateTime();
      repeated = !there.equals(there.withEarlierOffsetAtOverlap());
    }
    Hour hour = new Hour(local.truncatedTo(ChronoUnit.HOURS), repeated);
    Line earlier = rowsOf(hour).putIfAbsent(local.getMinute(), row);
    if (earlier != null
        && time.offset() == null
        && hour.mayChange()
        && !earlier.cells().equals(row.cells())) {
      return rowsOf(new Hour(hour.start(), true)).putIfAbsent(local.getMinute(), row);
    }
    return earlier;
  }

  private Map<Integer, Line> rowsOf(Hour hour) {
    return hours.computeIfAbsent(hour, unused -> new TreeMap<>());
  }
}
