package org.sddip.uc.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sddip.input.internal.JsonField;
import org.sddip.io.Spelling;
import org.sddip.model.SparseVector;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/** Reads the stages of an sddip-uc document. */
final class StageReader {
  private static final double PROBABILITY_TOLERANCE = 1.000001e-6;

  private static final double MOST_AREA_SCALE = 1000;

  private final double[] load;
  private final Areas areas;
  private final ChangesFormat changes;
  private final Names loadBuses;
  private final Set<String> exporters;
  private final Map<String, Double> capacities = new LinkedHashMap<>();

  StageReader(Instance base, ChangesFormat changes) {
    this.changes = changes;
    this.load = base.load();
    List<Bus> buses = base.network().buses();
    areas = new Areas(base.network());
    loadBuses =
        new Names(
            "bus with a load",
            buses.stream().filter(bus -> bus.load() != null).map(Bus::name).toList());
    exporters =
        base.renewables().stream()
            .filter(renewable -> Arrays.stream(renewable.minOutput()).anyMatch(least -> least < 0))
            .map(Renewable::name)
            .collect(Collectors.toSet());
    base.renewables().forEach(renewable -> capacities.put(renewable.name(), renewable.capacity()));
  }

  /** Reads the stages, of which the first may have no periods if the version allows that. */
  List<Stage> read(JsonField list, boolean mayCommitAhead) {
    if (!list.isPresent()) {
      return List.of(Stage.certain(load.length));
    }
    List<Stage> stages = new ArrayList<>();
    for (JsonField field : Fields.items(list, 1, Limits.PERIODS)) {
      boolean ahead =
          mayCommitAhead
              && stages.isEmpty()
              && field.names().size() == 1
              && field.get("periods").node().isNumber()
              && field.get("periods").number() == 0;
      stages.add(
          ahead
              ? Stage.certain(0)
              : stage(
                  field, stages.isEmpty() ? 1 : stages.get(stages.size() - 1).outcomes().size()));
    }
    int periods = stages.stream().mapToInt(Stage::periods).sum();
    if (periods != load.length) {
      throw list.error(
          "have "
              + periods
              + " periods in all, but load has "
              + load.length
              + " values. Make the two equal.");
    }
    return stages;
  }

  private Stage stage(JsonField field, int previousOutcomes) {
    field.allowOnly("periods", "outcomes", "transitions");
    int periods = field.get("periods").integer(1, Limits.PERIODS);
    JsonField list = field.get("outcomes");
    List<JsonField> given = list.isPresent() ? Fields.items(list, 1, Limits.OUTCOMES) : List.of();
    List<StageOutcome> outcomes =
        given.isEmpty()
            ? List.of(StageOutcome.BASE)
            : given.stream().map(outcome -> outcome(outcome, periods)).toList();
    List<JsonField> probabilities =
        given.stream().map(outcome -> outcome.get("probability")).toList();
    JsonField transitions = field.get("transitions");
    if (!transitions.isPresent()) {
      return given.isEmpty()
          ? Stage.certain(periods)
          : new Stage(periods, outcomes, List.of(dense(list, probabilities)));
    }
    for (JsonField probability : probabilities) {
      if (probability.isPresent()) {
        throw probability.error(
            "is "
                + probability.node()
                + ", but the stage has transitions. Keep only one of the two.");
      }
    }
    List<JsonField> rows = transitions.items();
    if (rows.size() != previousOutcomes) {
      throw transitions.error(
          "has "
              + rows.size()
              + " rows. Use "
              + previousOutcomes
              + ": one for each outcome of the previous stage, or one on the first stage.");
    }
    return new Stage(
        periods, outcomes, rows.stream().map(row -> row(row, outcomes.size())).toList());
  }

  private StageOutcome outcome(JsonField field, int periods) {
    field.allowOnly(
        "probability", "scale", "load", "renewables", "areaScales", "busLoads", "changes");
    JsonField scale = field.get("scale");
    JsonField own = field.get("load");
    JsonField renewables = field.get("renewables");
    if (scale.isPresent() && own.isPresent()) {
      throw field.error("has both scale and load. Keep one.");
    }
    if (field.names().stream().allMatch("probability"::equals)) {
      throw field.error("has neither scale nor load. Give one; a scale of 1 keeps the base load.");
    }
    if (scale.isPresent()) {
      double peak = Arrays.stream(load).map(Math::abs).max().orElse(0);
      scale.require(
          Math.abs(scale.number()) * peak <= Limits.POWER,
          "a factor that keeps the load within 1e9 MW");
    }
    return new StageOutcome(
        scale.number(1),
        own.isPresent() ? Fields.series(own, periods, "the stage", Fields::signedPower) : null,
        renewables.isPresent() ? available(renewables, periods) : Map.of(),
        byName(
            field.get("areaScales"),
            areas::buses,
            value -> Fields.between(value, -MOST_AREA_SCALE, MOST_AREA_SCALE)),
        byName(
            field.get("busLoads"),
            (name, entry) -> loadBuses.index(name, entry::error),
            value -> Fields.series(value, periods, "the stage", Fields::signedPower)),
        changes.read(field.get("changes"), periods));
  }

  private static <T> Map<String, T> byName(
      JsonField field, BiConsumer<String, JsonField> requireKnown, Function<JsonField, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    for (String name : field.isPresent() ? field.names() : List.<String>of()) {
      requireKnown.accept(name, field.get(name));
      values.put(name, reader.apply(field.get(name)));
    }
    return values;
  }

  private Map<String, double[]> available(JsonField field, int periods) {
    Map<String, double[]> available = new LinkedHashMap<>();
    for (String name : field.names()) {
      Double capacity = capacities.get(name);
      if (capacity == null) {
        throw field
            .get(name)
            .error(
                "is not one of the instance's renewables. "
                    + (capacities.isEmpty()
                        ? "List it there."
                        : Spelling.advice(name, List.copyOf(capacities.keySet()))));
      }
      available.put(
          name,
          Fields.series(
              field.get(name),
              periods,
              "the stage",
              value -> {
                value.require(
                    (exporters.contains(name) ? Fields.signedPower(value) : Fields.power(value))
                        <= capacity,
                    "at most the renewable's capacity");
                return value.number();
              }));
    }
    return available;
  }

  private static SparseVector row(JsonField row, int outcomes) {
    if (row.node().isObject()) {
      return sparse(row, outcomes);
    }
    List<JsonField> entries = row.items();
    if (entries.size() != outcomes) {
      throw row.error(
          "has "
              + entries.size()
              + " probabilities. Use "
              + outcomes
              + ", one for each outcome of the stage.");
    }
    return dense(row, entries);
  }

  private static SparseVector dense(JsonField whole, List<JsonField> entries) {
    return summingToOne(
        whole, SparseVector.of(entries.stream().mapToDouble(StageReader::probability).toArray()));
  }

  private static SparseVector sparse(JsonField row, int outcomes) {
    SparseVector.Builder probabilities = SparseVector.builder();
    for (String key : row.names()) {
      if (!key.matches("0|[1-9][0-9]{0,8}") || Integer.parseInt(key) >= outcomes) {
        throw row.error(
            "has the key \""
                + key
                + "\". Use an outcome's index, from 0 to "
                + (outcomes - 1)
                + ".");
      }
      probabilities.add(Integer.parseInt(key), probability(row.get(key)));
    }
    return summingToOne(row, probabilities.build());
  }

  private static double probability(JsonField field) {
    return Fields.bounded(field, 0, 1 + PROBABILITY_TOLERANCE, "a probability from 0 to 1");
  }

  private static SparseVector summingToOne(JsonField whole, SparseVector probabilities) {
    double sum = Arrays.stream(probabilities.values()).sum();
    if (Math.abs(sum - 1) > PROBABILITY_TOLERANCE) {
      throw whole.error(
          "has probabilities that sum to "
              + Fields.show(sum)
              + ". Make each probability such that they sum to 1, within 1e-6.");
    }
    return probabilities;
  }
}
