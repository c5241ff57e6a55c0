package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a history is: one file, or a file of forecasts and one of actual values.
 *
 * @param actual the file of actual values, which may hold forecasts too
 * @param forecast the file of forecasts, if that is another
 */
public record HistorySource(Path actual, @Nullable Path forecast, SeriesOptions options) {
  /** A forecast this many times larger or smaller than the actual values is of something else. */
  private static final double UNLIKE = 5;

  /** Reads the forecasts and actual values. With no forecast, the mean of each hour serves. */
  public History read(ReadingLog log) {
    Table own = Table.read(actual, log);
    Table other = forecast == null || forecast.equals(actual) ? null : Table.read(forecast, log);
    List<Series> both = read(own, other, true, log);
    if (both.size() == 1) {
      return History.againstHourlyMeans(both.get(0), log);
    }
    History history = History.join(both.get(1), both.get(0), log);
    double ratio =
        history.hours().values().stream().mapToDouble(p -> Math.abs(p.forecast())).sum()
            / history.hours().values().stream().mapToDouble(p -> Math.abs(p.actual())).sum();
    if (options.forecastColumns().isEmpty() && (ratio > UNLIKE || ratio < 1 / UNLIKE)) {
      throw both.get(1)
          .table
          .error(
              "%s is %.3g times the size of %s, so it hardly forecasts it. Add --forecast-column none to do without it, or %s if it does.",
              both.get(1).name(),
              ratio,
              both.get(0).name(),
              String.join(
                  " ",
                  both.get(1).tracks.stream()
                      .map(t -> Table.option("--forecast-column", Choice.address(t)))
                      .toList()));
    }
    return history;
  }

  /** Reads the actual values alone from a table. */
  public Series actuals(Table table, ReadingLog log) {
    return read(table, null, false, log).get(0);
  }

  /** Returns the actual values, and then the forecasts if there are any. */
  private List<Series> read(Table own, @Nullable Table other, boolean paired, ReadingLog log) {
    LongTable actuals = new LongTable(own, other == null ? own : other, false, options, log);
    LongTable forecasts = other == null ? actuals : new LongTable(other, own, false, options, log);
    if (actuals.times.zoned != forecasts.times.zoned && options.zone() == null) {
      throw (actuals.times.zoned ? forecasts : actuals)
          .table.error(
              "its times are ambiguous: they have no offset from UTC, and the other file's have. Give its clock with --time-zone (as UTC or America/Chicago).");
    }
    boolean none = options.forecastColumns().equals(List.of("none"));
    List<String> names = options.columns();
    List<String> forecastNames = none ? List.of() : options.forecastColumns();
    // A name that is given for one file also serves for the other, if that has it.
    if (other != null
        && names.isEmpty()
        && forecastNames.stream().allMatch(name -> own.has(name) && !Term.FORECAST.isIn(name))) {
      names = forecastNames;
    } else if (other != null
        && forecastNames.isEmpty()
        && names.stream().allMatch(name -> other.has(name) && !Term.ACTUAL.isIn(name))) {
      forecastNames = names;
    }
    Choice seen = new Choice(actuals, actuals.tracks, names, "--column");
    Choice expected = new Choice(forecasts, forecasts.tracks, forecastNames, "--forecast-column");
    expected.prefer(track -> track.is(Term.FORECAST));
    expected.require(track -> !none && (other != null || track.is(Term.FORECAST)));
    seen.prefer(track -> !track.is(Term.FORECAST) && !expected.left().contains(track));
    Term subject = subject(seen.left(), expected.left());
    seen.about(subject);
    expected.require(
        track -> seen.left().stream().anyMatch(one -> mayForecast(track.subject(), one.subject())));
    expected.about(subject);
    seen.match(expected);
    List<Series> both =
        new ArrayList<>(List.of(Series.read(seen.settle(log), "actual values", log)));
    if (paired
        && !none
        && (other != null
            || (!expected.left().isEmpty()
                && Collections.disjoint(expected.left(), both.get(0).tracks)))) {
      both.add(Series.read(expected.settle(log), "forecasts", log));
    }
    actuals.noteUnused(both);
    forecasts.noteUnused(both);
    return both;
  }

  /** Returns the kind asked for; else the one subject of the actuals or forecasts; else load. */
  private Term subject(List<Track> actuals, List<Track> forecasts) {
    List<Term> seen = actuals.stream().map(Track::subject).distinct().toList();
    List<Term> expected =
        forecasts.stream().map(Track::subject).filter(seen::contains).distinct().toList();
    Term only = seen.size() == 1 ? seen.get(0) : expected.size() == 1 ? expected.get(0) : Term.LOAD;
    return options.wind() != null
        ? (options.wind() ? Term.WIND : Term.LOAD)
        : only == Term.MEASURE ? Term.LOAD : only;
  }

  private static boolean mayForecast(Term one, Term other) {
    List<Term> both = List.of(one, other);
    return one == other
        || both.contains(Term.MEASURE)
        || (both.contains(Term.SUPPLY) && !both.contains(Term.LOAD));
  }
}
