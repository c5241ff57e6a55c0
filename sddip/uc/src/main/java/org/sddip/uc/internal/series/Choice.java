package org.sddip.uc.internal.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Narrows tracks down to those that add up to one series, or lists the readings that are left. */
final class Choice {
  private final LongTable source;
  private final String option;
  private final int named;
  private List<Track> left;
  private boolean addsUp;

  /** Starts from the tracks that the user named with an option, or else from all power. */
  Choice(LongTable source, List<Track> tracks, List<String> names, String option) {
    this.source = source;
    this.option = option;
    this.named = names.size();
    this.addsUp = source.options.sum();
    this.left =
        names.isEmpty()
            ? tracks.stream().filter(Track::mayBePower).toList()
            : names.stream().flatMap(name -> called(name, tracks).stream()).distinct().toList();
  }

  List<Track> left() {
    return left;
  }

  /** Keeps the tracks that pass a test, if there are any. */
  void prefer(Predicate<Track> test) {
    left = left.size() > named ? Columns.prefer(left, test) : left;
  }

  /** Keeps only the tracks that pass a test, unless the user named them. */
  void require(Predicate<Track> test) {
    left = named > 0 ? left : left.stream().filter(test).toList();
  }

  /** Keeps the tracks whose names say most for them. A side and a subject weigh the same. */
  void about(Term subject) {
    Set<String> places =
        source.options.where().stream()
            .map(rule -> Table.key(rule.value()))
            .collect(Collectors.toSet());
    prefer(track -> places.contains(track.place));
    addsUp |= left.stream().allMatch(t -> places.contains(t.place)) && arePlaces();
    List<Track> total = total();
    Predicate<Track> actual = track -> track.is(Term.ACTUAL);
    Predicate<Track> fits =
        t ->
            t.subject() == subject
                || (t.subject() == Term.MEASURE
                    && t.place.isEmpty()
                    && (t.is(Term.ACTUAL) || t.is(Term.FORECAST)));
    if (left.stream().anyMatch(fits)) {
      favour(track -> track.subject() == subject || track.subject() == Term.MEASURE);
    }
    prefer(actual.and(fits));
    if (left.stream().anyMatch(actual)) {
      prefer(actual.or(fits));
    } else {
      favour(fits);
    }
    favour(
        track ->
            !track.unit.isEmpty()
                || !left.stream().allMatch(actual) && actual.test(track)
                || fits.test(track));
    left =
        left.size() > 1 ? Stream.concat(left.stream(), total.stream()).distinct().toList() : left;
  }

  /** Keeps the places that the other side has too. The columns that two files share add up. */
  void match(Choice other) {
    Map<String, Track> theirs = new HashMap<>();
    other.left.forEach(track -> theirs.put(track.place, track));
    List<Track> shared = left.stream().filter(track -> theirs.containsKey(track.place)).toList();
    if (shared.size() < Math.min(2, Math.min(left.size(), other.left.size()))) {
      return;
    }
    boolean columns = source != other.source && shared.stream().allMatch(t -> t.keys.isEmpty());
    if (columns && !addsUp && shared.size() > 1 && other.named == 0) {
      // A number that never changes, or that both files agree on throughout, is a code.
      shared = Columns.prefer(shared, t -> differ(t, theirs.getOrDefault(t.place, t)));
      shared = Columns.prefer(shared, track -> track.place.isEmpty());
    }
    Set<String> places = shared.stream().map(track -> track.place).collect(Collectors.toSet());
    for (Choice side : List.of(this, other)) {
      side.prefer(track -> places.contains(track.place));
      side.addsUp |= (columns || named + other.named > 1) && side.arePlaces();
    }
  }

  /** Returns the only track left, or the total of the others, or all if they are to be added. */
  List<Track> settle(ReadingLog log) {
    if (left.isEmpty()) {
      throw source.table.error(
          "none of %s seems to hold the load or wind wanted. Name it with %s.",
          source.table.describe(source.table.columns(c -> true)), option);
    } else if (left.size() <= Math.max(1, named)) {
      return left;
    }
    List<Track> total = total();
    if (!total.isEmpty()) {
      log.note(source.table.file(), "'%s' is the total of the others.", total.get(0).name);
      return total;
    } else if (addsUp) {
      return Columns.prefer(left, track -> track.is(Term.TOTAL));
    }
    List<String> options =
        left.stream().map(track -> Table.option(option, address(track))).toList();
    boolean pair = source.tracks.stream().noneMatch(track -> track.is(Term.FORECAST));
    Track first = left.get(0);
    String where =
        first.keys.stream()
            .limit(1)
            .map(
                c ->
                    " Or keep some rows, as with "
                        + Table.option(
                            "--where",
                            source.table.address(c) + "=" + first.rows.get(0).line().cell(c))
                        + ".")
            .findAny()
            .orElse("");
    throw source.table.error(
        "is ambiguous: it holds several series. Add one of %s; or --sum to add them up.%s%s",
        ReadingLog.few(options),
        pair ? " If one is the forecast, name it with --forecast-column." : "",
        where);
  }

  static String address(Track track) {
    return track.keys.isEmpty() ? track.source.table.address(track.column) : track.name;
  }

  /** Returns the tracks with this whole name, or else column, or else key. */
  private List<Track> called(String name, List<Track> tracks) {
    List<Track> found =
        tracks.stream()
            .filter(
                t ->
                    !t.keys.isEmpty()
                        && Stream.concat(
                                Stream.of(t.name), t.rows.get(0).line().cells(t.keys).stream())
                            .anyMatch(name::equalsIgnoreCase))
            .toList();
    int column = found.isEmpty() ? source.table.column(name, option) : -1;
    return column < 0 ? found : tracks.stream().filter(track -> track.column == column).toList();
  }

  /** Prefers, but leaves {@code --sum} several tracks to add. */
  private void favour(Predicate<Track> test) {
    if (named < 2 && (!source.options.sum() || left.stream().filter(test).count() > 1)) {
      prefer(test);
    }
  }

  /** Returns whether the tracks left are of one subject, each in another place. */
  private boolean arePlaces() {
    return left.stream().map(track -> track.place).distinct().count() == left.size()
        && left.stream().map(Track::subject).distinct().count() == 1;
  }

  private static boolean differ(Track one, Track other) {
    Map<Hour, Double> own = one.hours(Set.of(), new ReadingLog());
    Map<Hour, Double> theirs = other.hours(Set.of(), new ReadingLog());
    own.keySet().retainAll(theirs.keySet());
    return !theirs.entrySet().containsAll(own.entrySet())
        && Stream.of(one, other).anyMatch(track -> track.values().distinct().count() > 1);
  }

  /** Returns the track that totals the others, if one does. A difference is no part of a total. */
  private List<Track> total() {
    if (left.size() < 3
        || left.stream()
            .anyMatch(t -> 10 * t.values().filter(v -> v < 0).count() > 3L * t.rows.size())) {
      return List.of();
    }
    Map<Hour, Double> sums = new Series(left, track -> Set.of(), new ReadingLog()).hours();
    sums.values().removeIf(sum -> sum == 0);
    return left.stream()
        .filter(
            track ->
                10
                        * track.hours(Set.of(), new ReadingLog()).entrySet().stream()
                            .filter(
                                e ->
                                    Math.abs(
                                            e.getValue() / sums.getOrDefault(e.getKey(), 0.0) - 0.5)
                                        < 5e-4)
                            .count()
                    > 9L * sums.size())
        .limit(1)
        .toList();
  }
}
