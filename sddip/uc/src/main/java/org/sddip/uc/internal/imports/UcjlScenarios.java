package org.sddip.uc.internal.imports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.internal.io.JsonField;
import org.sddip.uc.InputFile;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/**
 * Joins UnitCommitment.jl files as the scenarios of a two-stage problem, whose statuses are all
 * decided first. The base load and profiles are the scenarios' means.
 */
final class UcjlScenarios {
  private static final Pattern MAY_DIFFER =
      Pattern.compile(
          "SOURCE|LICENSE|Parameters\\.(Version|Scenario name|Scenario weight)|Buses\\..*\\.Load \\(MW\\)|Generators\\..*\\.M(in|ax)imum power \\(MW\\)");

  private final List<InputFile> files;
  private final List<Instance> scenarios;
  private final double[] probabilities;
  private final int periods;

  private UcjlScenarios(List<InputFile> files, List<Instance> scenarios, double[] weights) {
    this.files = files;
    this.scenarios = scenarios;
    double total = Arrays.stream(weights).sum();
    if (total == 0) {
      throw new InputException(
          files.get(0).name() + ": every Scenario weight is 0. Give one a weight above 0.");
    }
    this.probabilities = Arrays.stream(weights).map(weight -> weight / total).toArray();
    this.periods = scenarios.get(0).periods();
  }

  static Instance read(List<InputFile> files, Consumer<String> notes) {
    List<UcjlObject> roots = new ArrayList<>();
    for (InputFile file : files) {
      if (!UcjlReader.recognises(file.text())) {
        throw new InputException(
            file.name()
                + ": is not a UnitCommitment.jl file, and only those combine as scenarios. Name one problem.");
      }
      roots.add(UcjlObject.parse(file, notes));
    }
    List<Instance> scenarios = roots.stream().map(UcjlReader::read).toList();
    roots.forEach(root -> requireAlike(roots.get(0), root));
    double[] weights =
        roots.stream()
            .mapToDouble(root -> Fields.price(root.object("Parameters").get("Scenario weight"), 1))
            .toArray();
    return new UcjlScenarios(files, scenarios, weights).join();
  }

  private static void requireAlike(UcjlObject first, UcjlObject other) {
    JsonField field = other.field();
    JsonNode expected = first.field().node();
    if (field.node().isObject() && expected.isObject()) {
      Stream.concat(first.field().names().stream(), field.names().stream())
          .distinct()
          .forEach(key -> requireAlike(first.object(key), other.object(key)));
    } else if (!MAY_DIFFER.matcher(field.path()).matches()
        && !field.node().equals(UcjlScenarios::compare, expected)) {
      throw field.error(
          "differs from that in "
              + first.field().file()
              + ". Scenarios may differ only in the buses' loads and the profiled units' power.");
    }
  }

  /** Takes 1 and 1.0 for equal. */
  private static int compare(JsonNode one, JsonNode other) {
    return one.equals(other)
            || (one.isNumber() && other.isNumber() && one.doubleValue() == other.doubleValue())
        ? 0
        : 1;
  }

  private Instance join() {
    Instance first = scenarios.get(0);
    List<Map<String, double[]>> loads =
        scenarios.stream().<Map<String, double[]>>map(each -> new LinkedHashMap<>()).toList();
    List<Map<String, double[]>> available =
        scenarios.stream().<Map<String, double[]>>map(each -> new LinkedHashMap<>()).toList();
    List<Map<String, Bus>> buses =
        scenarios.stream().map(each -> byName(each.network().buses(), Bus::name)).toList();
    List<Map<String, Renewable>> renewables =
        scenarios.stream().map(each -> byName(each.renewables(), Renewable::name)).toList();
    List<Bus> baseBuses =
        first.network().buses().stream()
            .map(bus -> bus(versions(buses, bus.name()), loads))
            .toList();
    List<Renewable> baseRenewables =
        first.renewables().stream()
            .map(unit -> renewable(versions(renewables, unit.name()), available))
            .toList();
    List<StageOutcome> outcomes =
        IntStream.range(0, scenarios.size())
            .mapToObj(s -> new StageOutcome(1, null, available.get(s), Map.of(), loads.get(s)))
            .toList();
    return first
        .withName(first.name() + " and " + (files.size() - 1) + " more")
        .withNetwork(first.network().withBuses(baseBuses))
        .withRenewables(baseRenewables)
        .withStages(List.of(Stage.certain(0), Stage.independent(periods, outcomes, probabilities)));
  }

  private Bus bus(List<Bus> versions, List<Map<String, double[]>> changes) {
    Bus bus = versions.get(0);
    List<double[]> loads =
        versions.stream()
            .map(each -> IntStream.range(0, periods).mapToDouble(each::loadAt).toArray())
            .toList();
    return recordIfDifferent(bus.name(), loads, changes)
        ? bus.withLoad(Profile.of(mean(loads)))
        : bus;
  }

  /** An outcome lowers a minimum to what is available, and changes it in no other way. */
  private Renewable renewable(List<Renewable> versions, List<Map<String, double[]>> changes) {
    Renewable unit = versions.get(0);
    double[] least =
        IntStream.range(0, periods)
            .mapToDouble(
                t -> versions.stream().mapToDouble(each -> each.minOutput()[t]).max().orElseThrow())
            .toArray();
    for (int s = 0; s < versions.size(); s++) {
      Renewable own = versions.get(s);
      if (IntStream.range(0, periods)
          .anyMatch(t -> own.minOutput()[t] != Math.min(least[t], own.maxOutput()[t]))) {
        throw new InputException(
            files.get(s).name()
                + ": Generators."
                + unit.name()
                + ".Minimum power (MW) is below that of another scenario. Make the two equal, or this one equal to its maximum.");
      }
    }
    List<double[]> most = versions.stream().map(Renewable::maxOutput).toList();
    if (!recordIfDifferent(unit.name(), most, changes)) {
      return unit;
    }
    double[] mean = mean(most);
    return unit.withLimits(
        least, IntStream.range(0, periods).mapToDouble(t -> Math.max(least[t], mean[t])).toArray());
  }

  private static boolean recordIfDifferent(
      String name, List<double[]> series, List<Map<String, double[]>> changes) {
    boolean differ = series.stream().anyMatch(each -> !Arrays.equals(each, series.get(0)));
    for (int s = 0; differ && s < series.size(); s++) {
      changes.get(s).put(name, series.get(s));
    }
    return differ;
  }

  private double[] mean(List<double[]> series) {
    return IntStream.range(0, periods)
        .mapToDouble(
            t ->
                IntStream.range(0, series.size())
                    .mapToDouble(s -> probabilities[s] * series.get(s)[t])
                    .sum())
        .toArray();
  }

  private static <T> Map<String, T> byName(List<T> things, Function<T, String> name) {
    return things.stream().collect(Collectors.toMap(name, thing -> thing));
  }

  private static <T> List<T> versions(List<Map<String, T>> byScenario, String name) {
    return byScenario.stream().map(things -> Objects.requireNonNull(things.get(name))).toList();
  }
}
