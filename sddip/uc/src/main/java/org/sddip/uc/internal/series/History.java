package org.sddip.uc.internal.series;

import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/**
 * Forecasts and actual values, hour by hour.
 *
 * @param hours the hours that have both
 * @param forecast where the forecasts come from, in words
 * @param actual where the actual values come from
 * @param isWind whether the columns' or the files' names say that this is wind
 */
public record History(
    NavigableMap<Hour, History.Point> hours, String forecast, String actual, boolean isWind) {

  /** One hour, in MW. */
  public record Point(double forecast, double actual) {
    /** Returns the actual value less the forecast. */
    public double error() {
      return actual - forecast;
    }
  }

  static History join(Series forecast, Series actual, ReadingLog log) {
    NavigableMap<Hour, Point> hours = points(actual, forecast.hours()::get);
    if (hours.isEmpty()) {
      throw forecast.table.error(
          "its forecasts (%s) and the actual values in %s (%s) have no hour in common. Give series of the same days, or check --date-order.",
          span(forecast.hours()), actual.table.file(), span(actual.hours()));
    }
    skipUnmatched(forecast, hours.keySet(), "no actual value for this hour", log);
    skipUnmatched(actual, hours.keySet(), "no forecast for this hour", log);
    return new History(hours, describe(forecast), describe(actual), actual.isWind());
  }

  static History againstHourlyMeans(Series series, ReadingLog log) {
    Map<Integer, Double> means =
        series.hours().entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.getKey().start().getHour(),
                    Collectors.averagingDouble(Map.Entry::getValue)));
    NavigableMap<Hour, Point> hours = points(series, hour -> means.get(hour.start().getHour()));
    log.note(
        series.table.file(), "is one series, so errors are against its mean for the hour of day.");
    return new History(hours, "the mean for the hour of day", describe(series), series.isWind());
  }

  /** Returns the part from one day to another, both included. */
  public History between(LocalDate from, LocalDate to) {
    NavigableMap<Hour, Point> kept = new TreeMap<>(hours);
    kept.keySet()
        .removeIf(
            h -> h.start().toLocalDate().isBefore(from) || h.start().toLocalDate().isAfter(to));
    if (kept.isEmpty()) {
      throw new InputException(
          "The history runs from "
              + span(hours)
              + ", and has no hour between --from and --to. Widen them.");
    }
    return new History(kept, forecast, actual, isWind);
  }

  private static NavigableMap<Hour, Point> points(
      Series actual, Function<Hour, @Nullable Double> forecast) {
    NavigableMap<Hour, Point> points = new TreeMap<>();
    for (Map.Entry<Hour, Double> seen : actual.hours().entrySet()) {
      Double expected = forecast.apply(seen.getKey());
      if (expected != null) {
        points.put(seen.getKey(), new Point(expected, seen.getValue()));
      }
    }
    return points;
  }

  /** Reports the rows of hours that the other side lacks, unless they are reported already. */
  private static void skipUnmatched(Series series, Set<Hour> matched, String why, ReadingLog log) {
    Set<Integer> known =
        log.skipped().stream()
            .filter(row -> row.file().equals(series.table.file()))
            .map(ReadingLog.Skipped::line)
            .collect(Collectors.toSet());
    series.tracks.stream()
        .flatMap(track -> track.rows.stream())
        .filter(row -> !matched.contains(row.hour()) && !known.contains(row.line().number()))
        .forEach(
            row ->
                log.skip(
                    series.table.file(),
                    row.line().number(),
                    series.hours().containsKey(row.hour())
                        ? why
                        : "a part of the sum lacks this hour"));
  }

  private static String span(NavigableMap<Hour, ?> hours) {
    return hours.firstKey().start() + " to " + hours.lastKey().start();
  }

  private static String describe(Series series) {
    return series.name() + " in " + series.table.file();
  }
}
