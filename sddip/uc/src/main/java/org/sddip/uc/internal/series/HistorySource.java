package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a history is: one file, or a file of forecasts and one of actual values.
 *
 * @param actual the file of actual values, which may hold forecasts too
 * @param forecast the file of forecasts, if that is another
 * @param actualColumns the columns that add up to the actual value; none to find them
 * @param forecastColumns the same for the forecast
 * @param options how to read the files
 */
public record HistorySource(
    Path actual,
    @Nullable Path forecast,
    List<String> actualColumns,
    List<String> forecastColumns,
    SeriesOptions options) {
  private static final String COLUMN = "--column";
  private static final String FORECAST_COLUMN = "--forecast-column";

  /** Reads the forecasts and actual values. With no forecast, the mean of each hour serves. */
  public History read(ReadingLog log) {
    Export actuals = new Export(Table.read(actual, log), options, log);
    if (forecast == null || forecast.equals(actual)) {
      return fromOne(actuals, log);
    }
    return fromTwo(new Export(Table.read(forecast, log), options, log), actuals, log);
  }

  /** Reads the actual values alone from a table. */
  public Series actuals(Table table, ReadingLog log) {
    Export export = new Export(table, options, log);
    ValueColumns columns = new ValueColumns(export, options, log);
    return export.series(actualColumns(export, columns, columns.forecasts()));
  }

  private History fromOne(Export export, ReadingLog log) {
    ValueColumns columns = new ValueColumns(export, options, log);
    List<Integer> forecasts =
        forecastColumns.isEmpty()
            ? columns.forecasts()
            : columns.named(forecastColumns, FORECAST_COLUMN);
    List<Integer> actuals = actualColumns(export, columns, forecasts);
    if (forecasts.isEmpty() || !Collections.disjoint(forecasts, actuals)) {
      return History.againstHourlyMeans(export.series(actuals), log);
    }
    if (forecastColumns.isEmpty()) {
      forecasts = columns.single(forecasts, FORECAST_COLUMN);
    }
    return History.join(export.series(forecasts), export.series(actuals), log);
  }

  private List<Integer> actualColumns(
      Export export, ValueColumns columns, List<Integer> forecasts) {
    if (!actualColumns.isEmpty()) {
      return columns.named(actualColumns, COLUMN);
    }
    List<Integer> candidates = columns.actuals(forecasts);
    return columns.single(candidates.isEmpty() ? export.numeric() : candidates, COLUMN);
  }

  private History fromTwo(Export forecasts, Export actuals, ReadingLog log) {
    ValueColumns ofForecast = new ValueColumns(forecasts, options, log);
    ValueColumns ofActual = new ValueColumns(actuals, options, log);
    List<Integer> forecastParts;
    List<Integer> actualParts;
    if (actualColumns.isEmpty()
        && forecastColumns.isEmpty()
        && ofForecast.forecasts().isEmpty()
        && !ofForecast.sharedWith(actuals).isEmpty()) {
      forecastParts = shared(forecasts, ofForecast, actuals, log);
      actualParts = shared(actuals, ofActual, forecasts, log);
    } else {
      forecastParts = forecastColumns(forecasts, ofForecast);
      actualParts =
          actualColumns.isEmpty() && hasAll(actuals, forecastColumns)
              ? ofActual.named(forecastColumns, COLUMN)
              : actualColumns(actuals, ofActual, ofActual.forecasts());
    }
    Series forecastSeries = forecasts.series(forecastParts);
    Series actualSeries = actuals.series(actualParts);
    if (forecastSeries.zoned() != actualSeries.zoned() && options.zone() == null) {
      throw (actualSeries.zoned() ? forecasts : actuals)
          .table()
          .error(
              "its times are ambiguous: they have no offset from UTC, and the other file's have."
                  + " Give its clock with --time-zone (as UTC or America/Chicago).");
    }
    return History.join(forecastSeries, actualSeries, log);
  }

  private List<Integer> forecastColumns(Export export, ValueColumns columns) {
    if (!forecastColumns.isEmpty() || hasAll(export, actualColumns)) {
      return columns.named(
          forecastColumns.isEmpty() ? actualColumns : forecastColumns, FORECAST_COLUMN);
    }
    List<Integer> named = columns.forecasts();
    return columns.single(named.isEmpty() ? export.numeric() : named, FORECAST_COLUMN);
  }

  /** Returns whether names given for one file also name columns of the other. */
  private static boolean hasAll(Export export, List<String> names) {
    Set<String> keys = export.table().names().stream().map(Table::key).collect(Collectors.toSet());
    return !names.isEmpty() && names.stream().map(Table::key).allMatch(keys::contains);
  }

  private static List<Integer> shared(
      Export export, ValueColumns columns, Export other, ReadingLog log) {
    List<Integer> shared = columns.sharedWith(other);
    List<Integer> unmatched = export.numeric().stream().filter(c -> !shared.contains(c)).toList();
    if (!unmatched.isEmpty()) {
      log.note(
          export.table().file()
              + ": left out, as the other file has no such column: "
              + export.table().describe(unmatched)
              + ".");
    }
    return columns.whole(shared);
  }
}
