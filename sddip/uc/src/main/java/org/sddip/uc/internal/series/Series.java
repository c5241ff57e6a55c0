package org.sddip.uc.internal.series;

import static java.util.Collections.max;
import static java.util.Collections.min;
import static org.sddip.uc.internal.series.Lists.distinct;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;

/** The sum of some tracks of one file, in MW, in the hours that they all have. */
public final class Series {
  final List<Track> tracks;
  final Table table;
  private final NavigableMap<Hour, Double> hours;

  Series(List<Track> tracks, Function<Track, NavigableMap<Hour, Double>> read) {
    this.tracks = tracks;
    table = tracks.get(0).source.table;
    hours = read.apply(tracks.get(0));
    for (Map<Hour, Double> more : map(tracks.subList(1, tracks.size()), read)) {
      hours.keySet().retainAll(more.keySet());
      hours.replaceAll((hour, sum) -> sum + more.getOrDefault(hour, 0.0));
    }
  }

  /** Reads a history's series, and says what it is and where it has gaps. */
  static Series read(List<Track> tracks, String what) {
    Table table = tracks.get(0).source.table;
    Series series = new Series(tracks, t -> t.hours(MissingCodes.of(List.of(t)), table::skip));
    if (series.hours.isEmpty()) {
      throw table.error("no hour has a number in %s. Check --column and --decimal.", series);
    }
    note(what, List.of(series));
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
    table.noteAny("clock changes, it seems", changes);
    table.noteAny("gaps, which are not filled in", gaps);
    return series;
  }

  /** Says from which columns and rows, in which unit and over which range series were read. */
  static void note(String what, List<Series> all) {
    List<Track> tracks = all.stream().flatMap(series -> series.tracks.stream()).toList();
    List<Integer> lines =
        tracks.stream().flatMap(t -> map(t.rows, r -> r.line().number()).stream()).toList();
    List<Double> values = all.stream().flatMap(series -> series.hours.values().stream()).toList();
    String units =
        ReadingLog.few(distinct(tracks, t -> t.unit.isEmpty() ? "MW (assumed)" : t.unit));
    if (distinct(tracks.get(0).rows, row -> row.hour()).size() < tracks.get(0).rows.size()) {
      units += units.endsWith("h") ? ", added up to hours" : ", averaged to hours";
    }
    String names = ReadingLog.few(distinct(all, Series::toString));
    Table table = all.get(0).table;
    table.note(
        "read %s from %s in lines %d to %d, in %s: %,d hours of %,.1f to %,.1f MW.",
        what,
        names,
        min(lines),
        max(lines),
        units,
        all.get(0).hours.size(),
        min(values),
        max(values));
  }

  public NavigableMap<Hour, Double> hours() {
    return hours;
  }

  /** Returns whether its columns, or else its file, are named for wind. */
  public boolean isWind() {
    List<Term> subjects = distinct(tracks, track -> track.subject);
    boolean file = Term.WIND.isIn(table.fileName()) && !Term.LOAD.isIn(table.fileName());
    return subjects.equals(List.of(Term.WIND)) || (file && !subjects.contains(Term.LOAD));
  }

  @Override
  public String toString() {
    return String.join(" + ", map(tracks, Track::toString));
  }
}
