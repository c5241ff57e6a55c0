package org.sddip.uc.internal.series;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.sddip.uc.internal.series.RowTimes.Row;

/**
 * Reads a table of whole scenarios: one to a row, one to a column, or one row for each scenario and
 * period. A bad cell is an error, since leaving a scenario out would change the others' weights.
 */
public final class ScenarioTable {
  /** Thirds written as 0.33 are this far from summing to 1. */
  private static final double ROUNDING = 0.0101;

  private final LongTable source;
  private final Table table;
  private final ReadingLog log;
  private final Map<String, List<Track>> groups = new LinkedHashMap<>();
  private final List<Series> used = new ArrayList<>();
  private final @Nullable Line probabilities;
  private final int probability;

  private ScenarioTable(LongTable source, ReadingLog log) {
    this.source = source;
    this.table = source.table;
    this.log = log;
    int time = source.columns.time();
    probabilities =
        table.rows().stream()
            .filter(row -> Term.PROBABILITY.isIn(row.cell(time)))
            .findAny()
            .orElse(null);
    probability = Columns.first(source.columns.all(Term.PROBABILITY));
    List<String> names = source.options.columns();
    boolean labelled = source.columns.label() >= 0;
    List<Track> tracks =
        labelled ? source.tracks : new Choice(source, source.tracks, names, "--column").left();
    boolean both =
        Stream.of(Term.LOAD, Term.WIND)
            .allMatch(term -> tracks.stream().anyMatch(track -> track.subject() == term));
    for (Track track : tracks) {
      String name = labelled ? track.scenario : both ? track.place : table.address(track.column);
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(track);
    }
  }

  /** Returns whether a table is one of scenarios, and not a dated series. */
  public static boolean recognises(Table table) {
    return table.names().stream()
            .anyMatch(name -> Term.PROBABILITY.isIn(name) || name.matches("(?i)s[cz]enario.*"))
        || table
            .columns(c -> Term.YEAR.isIn(table.names().get(c)) || Columns.isDate(table, c, false))
            .isEmpty();
  }

  /** Returns scenarios of one length, whose probabilities sum to 1. */
  public static List<Scenario> read(Table table, SeriesOptions options, ReadingLog log) {
    return new ScenarioTable(new LongTable(table, table, true, options, log), log).scenarios();
  }

  private List<Scenario> scenarios() {
    boolean weighted = probability >= 0 || probabilities != null;
    leaveOutSummaries(weighted);
    if (groups.isEmpty()) {
      throw table.error("holds no scenario. Give columns scenario, probability, 1, 2, ...");
    }
    double total =
        groups.values().stream().mapToDouble(tracks -> weighted ? weight(tracks, false) : 1).sum();
    if (weighted && !isWhole(total)) {
      throw table.error("the probabilities sum to %s. Make them sum to 1.", (float) total);
    } else if (weighted && Math.abs(total - 1) > 1e-6) {
      log.note(table.file(), "the probabilities sum to %s, and were rescaled.", (float) total);
    }
    // Few numbers make up a scenario, so a code is judged among all those of its quantity.
    Function<Track, String> quantity =
        t -> source.columns.label() < 0 ? t.subject().name() : t.name;
    Map<String, Set<Double>> codes =
        groups.values().stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    quantity, Collectors.collectingAndThen(Collectors.toList(), MissingCodes::of)));
    Function<Track, Set<Double>> codesOf =
        track -> codes.getOrDefault(quantity.apply(track), Set.of());
    boolean hasWind =
        groups.values().stream()
            .allMatch(tracks -> tracks.stream().anyMatch(ScenarioTable::isWind));
    List<Scenario> scenarios = new ArrayList<>();
    groups.forEach(
        (name, tracks) -> {
          List<String> names = source.columns.label() < 0 ? List.of() : source.options.columns();
          Choice load = new Choice(source, tracks, names, "--column");
          Choice wind = new Choice(source, tracks, List.of(), "--column");
          load.require(track -> !(hasWind && isWind(track)));
          wind.require(track -> hasWind && isWind(track) && !load.left().contains(track));
          double[] winds =
              wind.left().isEmpty() ? Scenario.AS_FORECAST : values(name, wind, Term.WIND, codesOf);
          double[] loads =
              load.left().isEmpty() && winds.length > 0
                  ? Scenario.AS_FORECAST
                  : values(name, load, Term.LOAD, codesOf);
          scenarios.add(
              new Scenario(name, (weighted ? weight(tracks, false) : 1) / total, loads, winds));
        });
    log.note(
        table.file(),
        "read %d %sscenarios (%s) from %s: %s.",
        groups.size(),
        weighted ? "" : "equally likely ",
        ReadingLog.few(List.copyOf(groups.keySet())),
        ReadingLog.few(used.stream().map(Series::name).distinct().toList()),
        Series.summary(used));
    source.noteUnused(used);
    return scenarios;
  }

  private static boolean isWind(Track track) {
    return track.subject() == Term.WIND && track.mayBePower();
  }

  private static boolean isWhole(double total) {
    return Math.abs(total - 1) <= ROUNDING || Math.abs(total / 100 - 1) <= ROUNDING;
  }

  /** A summary is so named, and either its values bear that out or it has no share of the odds. */
  private void leaveOutSummaries(boolean weighted) {
    Map<String, List<Track>> plain = new LinkedHashMap<>(groups);
    plain
        .keySet()
        .removeIf(
            name ->
                (Term.STATISTIC.isIn(name) || Term.TYPICAL.isIn(name))
                    && source.options.keep().stream().noneMatch(name::equalsIgnoreCase));
    boolean whole =
        weighted && isWhole(plain.values().stream().mapToDouble(t -> weight(t, false)).sum());
    List<double[]> others =
        plain.values().stream().map(tracks -> tracks.get(0).values().toArray()).toList();
    for (Map.Entry<String, List<Track>> group :
        Map.copyOf(groups).entrySet().stream().sorted(Map.Entry.comparingByKey()).toList()) {
      String name = group.getKey();
      if (!plain.containsKey(name)
          && (Term.STATISTIC.isIn(name)
              || (weighted
                  ? whole
                          && !(weight(group.getValue(), true) > 0
                              && weight(group.getValue(), true) < 1)
                      || weight(group.getValue(), true) == 0
                  : sumsUp(group.getValue().get(0), others)))) {
        groups.remove(name);
        log.note(
            table.file(),
            "'%s' sums up the others, and is left out (to count it, add %s).",
            name,
            Table.option("--keep", name));
      }
    }
  }

  /** Returns whether a track is the mean, median, least or most of others, to within rounding. */
  private static boolean sumsUp(Track track, List<double[]> others) {
    double[] own = track.values().toArray();
    Stream<ToDoubleFunction<double[]>> statistics =
        Stream.of(
            StatUtils::mean, StatUtils::min, StatUtils::max, all -> StatUtils.percentile(all, 50));
    return others.size() > 1
        && others.stream().allMatch(other -> other.length == own.length)
        && statistics.anyMatch(
            statistic ->
                IntStream.range(0, own.length)
                    .allMatch(
                        t ->
                            Math.abs(
                                    statistic.applyAsDouble(
                                            others.stream().mapToDouble(o -> o[t]).toArray())
                                        - own[t])
                                <= 0.5 + 1e-3 * Math.abs(own[t])));
  }

  /** Returns a scenario's hours, which must be whole, without a gap, and like the first's. */
  private double[] values(
      String name, Choice choice, Term subject, Function<Track, Set<Double>> codes) {
    choice.about(subject);
    ReadingLog faults = new ReadingLog();
    Series series = new Series(choice.settle(log), codes, faults);
    for (ReadingLog.Skipped fault : faults.skipped()) {
      throw table.error(
          "line %d, scenario '%s': %s. Put a number there.", fault.line(), name, fault.reason());
    }
    used.add(series);
    List<Row> model = used.get(0).tracks.get(0).rows;
    for (Track track : series.tracks) {
      Map<Hour, Long> counts =
          track.rows.stream()
              .collect(Collectors.groupingBy(Row::hour, TreeMap::new, Collectors.counting()));
      LocalDateTime due = track.rows.get(0).hour().start();
      for (Hour hour : counts.keySet()) {
        if (hour.start().isAfter(due)) {
          throw table.error(
              "scenario '%s' lacks %s. Give every period once.",
              name,
              source.times.numbered && counts.size() == track.rows.size()
                  ? "period " + ChronoUnit.HOURS.between(RowTimes.UNDATED.atStartOfDay(), due)
                  : "the hour from " + due.toLocalTime());
        }
        due = hour.start().plusHours(1);
      }
      if (Set.copyOf(counts.values()).size() > 1) {
        throw table.error(
            "scenario '%s' has intervals shorter than an hour, and some hours lack one. Give them all, or if times mark their ends add --stamps end.",
            name);
      } else if (track.rows.size() != model.size()
          || track.rows.get(0).hour().start().getHour() != model.get(0).hour().start().getHour()) {
        throw table.error(
            "scenario '%s' has %d periods from line %d, and the first has %d or starts at another. Give all the same periods.",
            name, track.rows.size(), track.rows.get(0).line().number(), model.size());
      }
    }
    return series.values();
  }

  /** Returns a scenario's probability, which is a number, a percentage or a fraction. */
  private double weight(List<Track> tracks, boolean optional) {
    Track track = tracks.get(0);
    List<String> cells =
        probabilities != null
            ? List.of(probabilities.cell(track.column))
            : tracks.stream()
                .flatMap(t -> t.rows.stream())
                .map(row -> row.line().cell(probability))
                .distinct()
                .toList();
    double[] weights =
        cells.stream()
            .filter(cell -> !cell.matches("-*"))
            .map(cell -> (cell.replaceFirst(" ?%$", "/100") + "/1").split("/", -1))
            .mapToDouble(
                parts ->
                    parts.length > 3
                        ? Double.NaN
                        : source.mark.parse(parts[0]) / source.mark.parse(parts[1]))
            .distinct()
            .toArray();
    if (weights.length == 0 && optional) {
      return 0;
    } else if (weights.length != 1 || !(weights[0] >= 0 && Double.isFinite(weights[0]))) {
      throw table.error(
          "line %d: the probability is '%s'. Give each scenario one, from 0 to 1.",
          (probabilities != null ? probabilities : track.rows.get(0).line()).number(),
          String.join("' and '", cells));
    }
    return weights[0];
  }
}
