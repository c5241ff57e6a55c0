package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the numbers that stand for a missing value: a customary code, far from all the others. */
final class MissingCodes {
  private static final Pattern CODE =
      Pattern.compile("0\\.0|-1\\.0|(-9|99)9+\\.(0|9+)|-?9\\.9+E\\d+");

  private MissingCodes() {}

  /** Returns the codes among tracks of one quantity and size, with those that the user named. */
  static Set<Double> of(List<Track> tracks) {
    Track any = tracks.get(0);
    SeriesOptions options = any.source.options;
    Set<Double> codes = new HashSet<>(options.missing());
    List<Double> all = tracks.stream().flatMap(track -> track.values.stream()).sorted().toList();
    all = filter(all, value -> !value.isNaN() && !codes.contains(value));
    Set<Double> suspects = new HashSet<>(filter(all, v -> CODE.matcher(v.toString()).matches()));
    List<Double> others = filter(all, value -> !suspects.contains(value));
    if (others.isEmpty()) {
      return codes;
    }
    double least = others.get(others.size() / 500);
    double most = others.get(others.size() - 1);
    String file = any.source.table.fileName();
    boolean weather =
        3 * others.size() < 2 * all.size()
            || Stream.of(Term.WIND, Term.SOLAR, Term.NET).anyMatch(t -> any.is(t) || t.isIn(file));
    boolean reachesZero =
        least < most / 10
            || any.is(Term.NET)
            || Boolean.TRUE.equals(options.wind())
            || (weather && !any.is(Term.LOAD));
    suspects.removeIf(v -> v >= least - Math.abs(least) / 4 && v <= most + Math.abs(most) / 4);
    suspects.removeIf(v -> Math.abs(v) <= 1 && reachesZero);
    suspects.removeAll(map(options.keep(), DecimalMark.POINT::parse));
    codes.addAll(suspects);
    return codes;
  }
}
