package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sddip.uc.internal.series.RowTimes.Row;

/** The hourly sum of some tracks of one file, in MW. */
public final class Series {
  final List<Track> tracks;
  final Table table;
  private final NavigableMap<Hour, Double> hours;

  /** Keeps the hours that every track has. */
  Series(List<Track> tracks, Function<Track, Set<Double>> codes, ReadingLog log) {
    this.tracks = tracks;
    this.table = tracks.get(0).source.table;
    this.hours = tracks.get(0).hours(codes.apply(tracks.get(0)), log);
    for (Track track : tracks.subList(1, tracks.size())) {
      Map<Hour, Double> more = track.hours(codes.apply(track), log);
      hours.keySet().retainAll(more.keySet());
      hours.replaceAll((hour, sum) -> sum + more.getOrDefault(hour, 0.0));
    }
  }

  /** Reads a history's series, and says what it is and where it has gaps. */
  static Series read(List<Track> tracks, String what, ReadingLog log) {
    Series series = new Series(tracks, track -> MissingCodes.of(List.of(track)), log);
    if (series.hours.isEmpty()) {
      throw series.table.error(
          "no hour has a number in %s. Check --column, --decimal and --date-order.", series.name());
    }
    log.note(
        series.table.file(),
        "read %s as the %s: %s.",
        series.name(),
        what,
        summary(List.of(series)));
    List<String> gaps = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    Hour before = series.hours.firstKey();
    for (Hour hour : series.hours.keySet()) {
      long missing = hour.missingSince(before);
      if (hour.repeated() || (missing == 1 && before.mayChange())) {
        changes.add(hour.repeated() ? hour.start() + " twice" : "no " + hour.start().minusHours(1));
      } else if (missing > 0) {
        gaps.add(missing + " h before " + hour.start());
      }
      before = hour;
    }
    log.list(series.table.file(), "clock changes, it seems", changes);
    log.list(series.table.file(), "gaps, which are not filled in", gaps);
    return series;
  }

  /** Says from which rows, in which unit and over which range some series were read. */
  static String summary(List<Series> all) {
    List<Track> tracks = all.stream().flatMap(series -> series.tracks.stream()).toList();
    IntSummaryStatistics lines =
        tracks.stream()
            .flatMap(t -> t.rows.stream())
            .mapToInt(r -> r.line().number())
            .summaryStatistics();
    DoubleSummaryStatistics range =
        all.stream().flatMapToDouble(s -> DoubleStream.of(s.values())).summaryStatistics();
    Track first = tracks.get(0);
    boolean finer = first.rows.stream().map(Row::hour).distinct().count() < first.rows.size();
    return String.format(
        Locale.ROOT,
        "lines %d to %d, in %s%s; %,d hours of %,.1f to %,.1f MW",
        lines.getMin(),
        lines.getMax(),
        ReadingLog.few(
            tracks.stream()
                .map(t -> t.unit.isEmpty() ? "MW (assumed)" : t.unit)
                .distinct()
                .toList()),
        !finer ? "" : first.unit.endsWith("h") ? ", added up to hours" : ", averaged to hours",
        all.get(0).hours.size(),
        range.getMin(),
        range.getMax());
  }

  public NavigableMap<Hour, Double> hours() {
    return hours;
  }

  /** Returns whether its columns, or else its file, are named for wind. */
  public boolean isWind() {
    String file = String.valueOf(Path.of(table.file()).getFileName());
    return tracks.stream().noneMatch(track -> track.is(Term.LOAD))
        && (tracks.stream().allMatch(track -> track.is(Term.WIND))
            || (Term.WIND.isIn(file) && !Term.LOAD.isIn(file)));
  }

  double[] values() {
    return hours.values().stream().mapToDouble(value -> value).toArray();
  }

  String name() {
    return tracks.stream().map(track -> track.name).collect(Collectors.joining("' + '", "'", "'"));
  }
}
