package org.sddip.uc.internal.series;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/**
 * Reads a table of whole scenarios: one to a row, one to a column, or one row for each scenario and
 * period. A bad cell is an error, since leaving a scenario out would change the others' weights.
 */
public final class ScenarioTable {
  private static final String PROBABILITY = "^(p$|prob|weight|wahrsch)";
  private static final String LABEL = "^(s[cz]enario|name|id|path|day|date)\\b(?! \\d)";
  private static final String PERIOD = "^(period|hour|t|h|time|step)$";

  /** Thirds written as 0.33 are this far from summing to 1. */
  private static final double ROUNDING = 0.0101;

  private final Table table;
  private final @Nullable DecimalMark decimal;
  private final ReadingLog log;
  private final int label;
  private final int probability;
  private final int period;

  private ScenarioTable(Table table, @Nullable DecimalMark decimal, ReadingLog log) {
    this.table = table;
    this.decimal = decimal;
    this.log = log;
    this.label = first(table, LABEL);
    this.probability = first(table, PROBABILITY);
    this.period = first(table, PERIOD);
  }

  /** Returns whether a table is one of scenarios, and not a dated series. */
  public static boolean recognises(Table table) {
    return first(table, PROBABILITY + "|^s[cz]enario") >= 0 || !Export.isDated(table);
  }

  /** Returns scenarios of one length, whose probabilities sum to 1. */
  public static List<Scenario> read(Table table, @Nullable DecimalMark decimal, ReadingLog log) {
    boolean inColumns =
        first(table, PERIOD) >= 0 && first(table, LABEL) < 0 && first(table, PROBABILITY) < 0;
    ScenarioTable reader = new ScenarioTable(inColumns ? transposed(table) : table, decimal, log);
    return reader.normalised(reader.scenarios());
  }

  private static int first(Table table, String pattern) {
    return table.columns(c -> table.isNamed(c, pattern)).stream().findFirst().orElse(-1);
  }

  private static Table transposed(Table table) {
    int period = first(table, PERIOD);
    List<String> names = new ArrayList<>(List.of("scenario"));
    table.cells(period).forEach(names::add);
    List<Line> rows = new ArrayList<>();
    for (int column : table.columns(c -> c != period && table.mostly(c, DecimalMark::isNumber))) {
      Stream<String> name = Stream.of(table.names().get(column));
      rows.add(new Line(0, Stream.concat(name, table.cells(column)).toList()));
    }
    return table.with(names, rows);
  }

  private List<Scenario> scenarios() {
    List<Integer> values =
        table.columns(
            c ->
                c != label
                    && c != probability
                    && c != period
                    && table.mostly(c, DecimalMark::isNumber));
    if (values.isEmpty()) {
      throw table.error("has no column of loads. Give columns scenario, probability, 1, 2, ...");
    }
    List<Integer> numbers = table.columns(c -> values.contains(c) || c == probability);
    DecimalMark mark = DecimalMark.of(table, numbers, decimal);
    List<Line> rows = table.rows().stream().filter(this::isScenario).toList();
    return period < 0
        ? rows.stream().map(row -> fromRow(row, values, mark)).toList()
        : fromPeriods(rows, values, mark);
  }

  private boolean isScenario(Line row) {
    boolean total = row.cells().stream().anyMatch(cell -> cell.matches("(?i)total|sum|summe"));
    if (total || row.cells().stream().noneMatch(Header::hasDigit)) {
      log.skip(table.file(), row.number(), total ? "a row of totals" : "no numbers");
      return false;
    }
    return true;
  }

  private Scenario fromRow(Line row, List<Integer> columns, DecimalMark mark) {
    List<Integer> ordered = new ArrayList<>(columns);
    Function<Integer, String> digits = c -> table.names().get(c).replaceAll("\\D", "");
    if (columns.stream().allMatch(c -> digits.apply(c).matches("\\d{1,6}"))) {
      ordered.sort(Comparator.comparingInt(c -> Integer.parseInt(digits.apply(c))));
    }
    double[] load = ordered.stream().mapToDouble(c -> number(row, c, mark)).toArray();
    return new Scenario(name(row), weight(row, mark), load, Scenario.AS_FORECAST);
  }

  private List<Scenario> fromPeriods(List<Line> rows, List<Integer> values, DecimalMark mark) {
    int wind = first(table, "wind");
    List<Integer> others = values.stream().filter(c -> c != wind).toList();
    int load = others.size() == 1 ? others.get(0) : first(table, "load|demand");
    if (label < 0 || (load < 0 && !others.isEmpty())) {
      throw table.error("is ambiguous. Name its columns scenario, probability, period and load.");
    }
    Map<String, TreeMap<Double, Line>> groups = new LinkedHashMap<>();
    for (Line row : rows) {
      double at = number(row, period, mark);
      if (groups.computeIfAbsent(name(row), unused -> new TreeMap<>()).put(at, row) != null) {
        throw error(row, period, "which '" + name(row) + "' already has. Give each period once.");
      }
    }
    List<Scenario> scenarios = new ArrayList<>();
    groups.forEach(
        (name, periods) -> {
          Line start = periods.firstEntry().getValue();
          if (periods.lastKey() - periods.firstKey() != periods.size() - 1) {
            throw table.error("scenario '" + name + "' lacks a period. Give every period once.");
          }
          for (Line row : probability < 0 ? List.<Line>of() : periods.values()) {
            if (!row.cell(probability).isEmpty() && weight(row, mark) != weight(start, mark)) {
              throw error(row, probability, "unlike line " + start.number() + ". Give one value.");
            }
          }
          Collection<Line> lines = periods.values();
          scenarios.add(
              new Scenario(
                  name,
                  weight(start, mark),
                  numbers(lines, load, mark),
                  numbers(lines, wind, mark)));
        });
    return scenarios;
  }

  private List<Scenario> normalised(List<Scenario> scenarios) {
    if (scenarios.isEmpty()) {
      throw table.error("holds no scenario. Add a row for each.");
    }
    for (Scenario each : scenarios) {
      if (each.periods() != scenarios.get(0).periods()) {
        throw table.error(
            "scenario '"
                + each.name()
                + "' has "
                + each.periods()
                + " periods, and the first has "
                + scenarios.get(0).periods()
                + ". Make them equally long.");
      }
    }
    double total = scenarios.stream().mapToDouble(Scenario::probability).sum();
    if (probability < 0) {
      log.note(table.file() + ": has no probabilities, so its scenarios are equally likely.");
    } else if (Math.abs(total - 1) > ROUNDING && Math.abs(total / 100 - 1) > ROUNDING) {
      throw table.error("the probabilities sum to " + (float) total + ". Make them sum to 1.");
    } else if (Math.abs(total - 1) > 1e-6) {
      log.note(
          table.file() + ": the probabilities sum to " + (float) total + ", and were rescaled.");
    }
    return scenarios.stream()
        .map(
            each -> new Scenario(each.name(), each.probability() / total, each.load(), each.wind()))
        .toList();
  }

  private String name(Line row) {
    return label < 0 ? "line " + row.number() : row.cell(label);
  }

  private double weight(Line row, DecimalMark mark) {
    if (probability < 0) {
      return 1;
    }
    String cell = row.cell(probability);
    String[] fraction = (cell.replaceFirst(" ?%$", "/100") + "/1").split("/", -1);
    double weight = mark.parse(fraction[0]) / mark.parse(fraction[1]);
    if (!(weight >= 0 && Double.isFinite(weight)) || fraction.length > 3) {
      throw error(row, probability, "not a probability. Use a number from 0 to 1.");
    }
    return weight;
  }

  private double[] numbers(Collection<Line> rows, int column, DecimalMark mark) {
    return column < 0
        ? Scenario.AS_FORECAST
        : rows.stream().mapToDouble(row -> number(row, column, mark)).toArray();
  }

  private double number(Line row, int column, DecimalMark mark) {
    double value = mark.parse(row.cell(column));
    if (Double.isNaN(value)) {
      throw error(row, column, "not a number. Fill it in, or check --decimal.");
    }
    return value;
  }

  private InputException error(Line row, int column, String complaint) {
    String place = row.number() > 0 ? "line " + row.number() : "scenario '" + name(row) + "'";
    return table.error(
        place
            + ": "
            + table.describe(List.of(column))
            + " is '"
            + row.cell(column)
            + "', "
            + complaint);
  }
}
