package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    NavigableMap<Hour, Point> hours = new TreeMap<>();
    forecast
        .hours()
        .forEach(
            (hour, expected) -> {
              Series.Value seen = actual.hours().get(hour);
              if (seen != null) {
                hours.put(hour, new Point(expected.megawatts(), seen.megawatts()));
              }
            });
    if (hours.isEmpty()) {
      throw new InputException(
          "The forecasts ("
              + span(forecast)
              + ") and the actual values ("
              + span(actual)
              + ") have no hour in common. Give series of the same days, or check --date-order.");
    }
    if (!forecast.file().equals(actual.file())) {
      skipUnmatched(forecast, hours.keySet(), "no actual value for this hour", log);
      skipUnmatched(actual, hours.keySet(), "no forecast for this hour", log);
    }
    return new History(hours, describe(forecast), describe(actual), isWind(actual));
  }

  static History againstHourlyMeans(Series series, ReadingLog log) {
    Map<Integer, Double> means =
        series.hours().entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.getKey().start().getHour(),
                    Collectors.averagingDouble(entry -> entry.getValue().megawatts())));
    NavigableMap<Hour, Point> hours = new TreeMap<>();
    series
        .hours()
        .forEach(
            (hour, value) -> {
              double mean = Objects.requireNonNull(means.get(hour.start().getHour()));
              hours.put(hour, new Point(mean, value.megawatts()));
            });
    log.note(
        series.file() + ": is one series, so errors are against its mean for the hour of day.");
    return new History(hours, "the mean for the hour of day", describe(series), isWind(series));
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
              + hours.firstKey().start()
              + " to "
              + hours.lastKey().start()
              + ", and has no hour between --from and --to. Widen them.");
    }
    return new History(kept, forecast, actual, isWind);
  }

  /** Returns whether a series' columns, or else its file, are named for wind. */
  public static boolean isWind(Series series) {
    Predicate<String> wind = name -> name.matches("(?is).*(wind(?!ow|sor)|.olien|e.lica).*");
    Predicate<String> load = name -> name.matches("(?is).*(load|demand|last\\b).*");
    String file = String.valueOf(Path.of(series.file()).getFileName());
    return series.columns().stream().noneMatch(load)
        && (series.columns().stream().allMatch(wind) || (wind.test(file) && !load.test(file)));
  }

  private static void skipUnmatched(Series series, Set<Hour> matched, String why, ReadingLog log) {
    series
        .hours()
        .forEach(
            (hour, value) -> {
              if (!matched.contains(hour)) {
                value.lines().forEach(line -> log.skip(series.file(), line, why));
              }
            });
  }

  private static String span(Series series) {
    return series.file()
        + ", "
        + series.hours().firstKey().start()
        + " to "
        + series.hours().lastKey().start();
  }

  private static String describe(Series series) {
    return "'" + String.join("' + '", series.columns()) + "' in " + series.file();
  }
}
