package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.distinct;
import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Narrows tracks down to those that add up to one series, or lists the readings that are left. */
final class Choice {
  List<Track> left;
  private final LongTable source;
  private final String option;
  private final int named;
  private boolean addsUp;

  /** Starts from the tracks that the user named with an option, or else from all power. */
  Choice(LongTable source, List<Track> tracks, List<String> names, String option) {
    this.source = source;
    this.option = option;
    named = names.size();
    addsUp = source.options.sum();
    left = named == 0 ? filter(tracks, Track::mayBePower) : List.of();
    left =
        Stream.concat(left.stream(), names.stream().flatMap(n -> called(n, tracks)))
            .distinct()
            .toList();
  }

  /** Keeps the tracks that pass a test, if there are any. */
  void prefer(Predicate<Track> test) {
    left = left.size() > named ? Lists.prefer(left, test) : left;
  }

  /** Keeps only the tracks that pass a test, unless the user named them. */
  void require(Predicate<Track> test) {
    left = named > 0 ? left : filter(left, test);
  }

  /** Keeps the tracks whose names say most for them. A side and a subject weigh the same. */
  void about(Term subject) {
    List<String> places = map(source.options.where(), rule -> Term.place(rule.value()));
    prefer(track -> !track.place.isEmpty() && places.contains(track.place));
    addsUp |= places.containsAll(map(left, track -> track.place)) && arePlaces();
    List<Track> total = total();
    Predicate<Track> actual = track -> track.is(Term.ACTUAL);
    Predicate<Track> bare = actual.or(t -> t.is(Term.FORECAST)).and(t -> t.place.isEmpty());
    Predicate<Track> fits =
        t -> t.subject == subject || (t.subject == Term.QUANTITY && bare.test(t));
    if (left.stream().anyMatch(fits)) {
      favour(track -> track.subject == subject || track.subject == Term.QUANTITY);
    }
    prefer(actual.and(fits));
    prefer(left.stream().anyMatch(actual) ? actual.or(fits) : track -> true);
    favour(left.stream().anyMatch(actual.or(fits)) ? actual.or(fits) : t -> !t.unit.isEmpty());
    left =
        left.size() > 1 ? Stream.concat(left.stream(), total.stream()).distinct().toList() : left;
  }

  /** Keeps the places that the other side has too. The columns that two files share add up. */
  void match(Choice other) {
    Map<String, Track> theirs = new HashMap<>();
    other.left.forEach(track -> theirs.put(track.place, track));
    List<Track> shared = filter(left, track -> theirs.containsKey(track.place));
    if (shared.size() < Math.min(2, Math.min(left.size(), other.left.size()))) {
      return;
    }
    boolean columns = source != other.source && source.keys.isEmpty();
    if (columns && !addsUp && shared.size() > 1 && named + other.named == 0) {
      shared =
          Lists.prefer(shared, track -> !isCode(track, theirs.getOrDefault(track.place, track)));
      shared = Lists.prefer(shared, track -> track.place.isEmpty());
    }
    List<String> places = map(shared, track -> track.place);
    for (Choice side : List.of(this, other)) {
      side.prefer(track -> places.contains(track.place));
      side.addsUp |= (columns || named + other.named > 1) && side.arePlaces();
    }
  }

  /** Returns the only track left, or the total of the others, or all if they are to be added. */
  List<Track> settle() {
    Table table = source.table;
    if (left.isEmpty()) {
      String names = table.describe(table.columns(c -> true));
      throw table.error("none of %s seems to be the load or wind. Name it with %s.", names, option);
    } else if (left.size() <= Math.max(1, named)) {
      return left;
    }
    List<Track> total = total();
    table.noteAny("the total of the others is used alone", map(total, Track::toString));
    if (!total.isEmpty() || addsUp) {
      return total.isEmpty() ? Lists.prefer(left, track -> track.is(Term.TOTAL)) : total;
    }
    String advice = ReadingLog.few(map(left, track -> option + " " + track.address()));
    if (!source.keys.isEmpty()) {
      String rule = table.address(source.keys.get(0)) + "=" + left.get(0).keys.get(0);
      advice += "; or pick rows as with --where " + Table.quoted(rule);
    }
    throw table.error(
        "is ambiguous: it holds several series. Add --sum to add them up, or one of %s. Name any forecast among them with --forecast-column.",
        advice);
  }

  /** Returns the tracks with this whole name or key, or else those of the column that it fits. */
  private Stream<Track> called(String name, List<Track> tracks) {
    List<Track> found =
        filter(
            tracks,
            t ->
                t.keys.stream()
                    .anyMatch(key -> name.equalsIgnoreCase(key) || name.equalsIgnoreCase(t.name)));
    int column = found.isEmpty() ? source.table.column(name, option) : -1;
    return column < 0 ? found.stream() : tracks.stream().filter(track -> track.column == column);
  }

  /** Prefers, but leaves {@code --sum} several tracks to add. */
  private void favour(Predicate<Track> test) {
    prefer(
        named < 2 && (!source.options.sum() || filter(left, test).size() > 1) ? test : t -> true);
  }

  /** Returns whether the tracks left are of one subject, each in another place. */
  private boolean arePlaces() {
    return distinct(left, t -> t.place).size() == left.size()
        && distinct(left, t -> t.subject).size() == 1;
  }

  /** A number that never changes, or on which forecast and outcome always agree, is a code. */
  private static boolean isCode(Track one, Track other) {
    Map<Hour, Double> own = quietly(one);
    Map<Hour, Double> theirs = quietly(other);
    own.keySet().retainAll(theirs.keySet());
    return theirs.entrySet().containsAll(own.entrySet())
        || Set.copyOf(one.values).size() + Set.copyOf(other.values).size() == 2;
  }

  /** Returns the track that totals the others, if one does. A difference is no part of a total. */
  private List<Track> total() {
    if (left.size() < 3
        || left.stream().anyMatch(t -> 3 * filter(t.values, v -> v < 0).size() > t.rows.size())) {
      return List.of();
    }
    Map<Hour, Double> sums = new Series(left, Choice::quietly).hours();
    sums.values().removeIf(sum -> sum == 0);
    for (Track track : left) {
      Map<Hour, Double> own = quietly(track);
      own.replaceAll((hour, value) -> Math.abs(value / sums.getOrDefault(hour, 0.0) - 0.5));
      if (filter(own.values(), miss -> miss < 5e-4).size() > 0.9 * sums.size()) {
        return List.of(track);
      }
    }
    return List.of();
  }

  private static NavigableMap<Hour, Double> quietly(Track track) {
    return track.hours(Set.of(), (line, fault) -> {});
  }
}
