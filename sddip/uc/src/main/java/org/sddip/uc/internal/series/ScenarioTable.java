package org.sddip.uc.internal.series;

import static org.sddip.uc.internal.series.Lists.filter;
import static org.sddip.uc.internal.series.Lists.map;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.sddip.uc.internal.series.RowTimes.Row;

/**
 * Reads a table of whole scenarios: one to a row, one to a column, or one row for each scenario and
 * period. A bad cell is an error, since leaving a scenario out would change the others' weights.
 */
public final class ScenarioTable {
  private final LongTable source;
  private final Table table;
  private final Map<String, List<Track>> groups = new LinkedHashMap<>();
  private final Map<String, Set<Double>> codes = new HashMap<>();
  private final List<Series> used = new ArrayList<>();
  private final boolean labelled;

  private ScenarioTable(LongTable source) {
    this.source = source;
    table = source.table;
    labelled = source.columns.label >= 0;
    List<Track> tracks =
        labelled
            ? source.tracks
            : new Choice(source, source.tracks, source.options.columns(), "--column").left;
    boolean both = map(tracks, t -> t.subject).containsAll(List.of(Term.LOAD, Term.WIND));
    for (Track track : tracks) {
      String own = both ? track.place : table.address(track.column);
      String name = labelled ? track.rows.get(0).line().cell(source.columns.label) : own;
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(track);
    }
  }

  /** Returns whether a table is one of scenarios, and not a dated series. */
  public static boolean recognises(Table table) {
    return table.names().stream()
            .anyMatch(n -> Term.PROBABILITY.isIn(n) || n.matches("(?i)s[cz]enario.*"))
        || table
            .columns(c -> Term.YEAR.isIn(table.names().get(c)) || Columns.isDate(table, c, false))
            .isEmpty();
  }

  /** Returns scenarios of one length, whose probabilities sum to 1. */
  public static List<Scenario> read(Table table, SeriesOptions options) {
    return new ScenarioTable(new LongTable(table, table, true, options)).scenarios();
  }

  private List<Scenario> scenarios() {
    Map<String, Double> weights = ScenarioWeights.of(source, groups);
    groups.keySet().retainAll(weights.keySet());
    boolean windy =
        groups.values().stream()
            .allMatch(g -> g.stream().anyMatch(t -> t.subject == Term.WIND && t.mayBePower()));
    List<Scenario> scenarios = new ArrayList<>();
    for (String name : groups.keySet()) {
      List<Track> tracks = groups.get(name);
      Choice load =
          new Choice(source, tracks, labelled ? source.options.columns() : List.of(), "--column");
      Choice wind = new Choice(source, tracks, List.of(), "--column");
      load.left = labelled || tracks.size() > 1 ? load.left : tracks;
      load.left = filter(load.left, track -> !windy || track.subject != Term.WIND);
      wind.require(track -> windy && track.subject == Term.WIND);
      double[] loads =
          load.left.isEmpty() && windy ? Scenario.AS_FORECAST : values(name, load, Term.LOAD);
      double[] winds = windy ? values(name, wind, Term.WIND) : Scenario.AS_FORECAST;
      scenarios.add(new Scenario(name, weights.getOrDefault(name, 0.0), loads, winds));
    }
    Series.note(
        groups.size() + " scenarios (" + ReadingLog.few(List.copyOf(groups.keySet())) + ")", used);
    source.noteUnused(used);
    return scenarios;
  }

  private double[] values(String name, Choice choice, Term subject) {
    choice.about(subject);
    used.add(new Series(choice.settle(), track -> hours(name, track)));
    return used.get(used.size() - 1).hours().values().stream().mapToDouble(v -> v).toArray();
  }

  /** Returns a track's hours, which must be whole, without a gap, and like the first scenario's. */
  private NavigableMap<Hour, Double> hours(String name, Track track) {
    Map<Hour, Integer> counts = new TreeMap<>();
    track.rows.forEach(row -> counts.merge(row.hour(), 1, Integer::sum));
    LocalDateTime start = track.rows.get(0).hour().start();
    LocalDateTime due = start;
    for (Hour hour : counts.keySet()) {
      if (hour.start().isAfter(due)) {
        boolean numbered = source.times.numbered && counts.size() == track.rows.size();
        Object period =
            numbered ? Duration.between(RowTimes.UNDATED, due).toHours() : due.toLocalTime();
        throw table.error("scenario '%s' lacks period %s. Give every period once.", name, period);
      }
      due = hour.start().plusHours(1);
    }
    List<Row> model = used.isEmpty() ? track.rows : used.get(0).tracks.get(0).rows;
    if (Set.copyOf(counts.values()).size() > 1) {
      throw table.error(
          "scenario '%s' has intervals shorter than an hour, and some hours lack one. Give them all, or add --stamps end if times mark their ends.",
          name);
    } else if (track.rows.size() != model.size()
        || start.getHour() != model.get(0).hour().start().getHour()) {
      throw table.error(
          "scenario '%s' has %d periods, and not those of the first. Give all the same periods.",
          name, track.rows.size());
    }
    // Few numbers make up a scenario, so a code is judged among all those of its quantity.
    Set<Double> missing =
        codes.computeIfAbsent(
            quantity(track),
            same ->
                MissingCodes.of(
                    groups.values().stream()
                        .flatMap(List::stream)
                        .filter(t -> quantity(t).equals(same))
                        .toList()));
    return track.hours(
        missing,
        (line, fault) -> {
          throw table.error(
              "line %d, scenario '%s': %s. Put a number there.", line.number(), name, fault);
        });
  }

  private String quantity(Track track) {
    return labelled ? track.name : track.subject.name();
  }
}
