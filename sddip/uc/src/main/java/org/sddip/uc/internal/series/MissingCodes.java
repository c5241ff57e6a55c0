package org.sddip.uc.internal.series;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the numbers that stand for a missing value: a customary code, far from all the others. */
final class MissingCodes {
  private static final Pattern NINES = Pattern.compile("(-9{2,}|9{3,})\\.(0|9+)|-?9\\.9+E\\d+");

  private MissingCodes() {}

  /** Returns the codes among tracks of one quantity and size, with those that the user named. */
  static Set<Double> of(List<Track> tracks) {
    Track any = tracks.get(0);
    SeriesOptions options = any.source.options;
    Set<Double> codes = new HashSet<>(options.missing());
    Map<Boolean, List<Double>> suspect =
        tracks.stream()
            .flatMapToDouble(Track::values)
            .filter(Double::isFinite)
            .mapToObj(v -> v + 0.0)
            .filter(v -> !codes.contains(v))
            .sorted()
            .collect(
                Collectors.partitioningBy(
                    v -> v == 0 || v == -1 || NINES.matcher("" + v).matches()));
    List<Double> found = suspect.getOrDefault(true, List.of());
    List<Double> others = suspect.getOrDefault(false, List.of());
    if (others.isEmpty()) {
      return codes;
    }
    double least = others.get(others.size() / 500);
    double most = others.get(others.size() - 1);
    String file = String.valueOf(Path.of(any.source.table.file()).getFileName());
    boolean load = any.is(Term.LOAD);
    boolean reachesZero =
        least < most / 10
            || any.is(Term.NET)
            || Boolean.TRUE.equals(options.wind())
            || (!load
                && (2 * found.size() > others.size()
                    || Stream.of(Term.WIND, Term.SOLAR, Term.NET)
                        .anyMatch(t -> any.is(t) || t.isIn(file))));
    for (double code : new HashSet<>(found)) {
      boolean far = code < least - Math.abs(least) / 4 || code > most + Math.abs(most) / 4;
      if (far
          && !(Math.abs(code) <= 1 && reachesZero)
          && options.keep().stream().noneMatch(kept -> DecimalMark.POINT.parse(kept) == code)) {
        codes.add(code);
      }
    }
    return codes;
  }
}
