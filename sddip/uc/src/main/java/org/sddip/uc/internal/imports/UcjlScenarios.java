package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.uc.InputFile;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.instance.Bus;
import org.sddip.uc.internal.instance.Changes;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Profile;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;

/**
 * Joins UnitCommitment.jl files as the scenarios of a two-stage problem, whose statuses are all
 * decided first. The base loads and profiles are the scenarios' means, and the rest is the first's.
 */
final class UcjlScenarios {
  private final List<Instance> scenarios;
  private final double[] probabilities;
  private final int periods;

  /** By bus, and by renewable, the series of each scenario where these differ. */
  private final Map<String, List<double[]>> loads = new LinkedHashMap<>();

  private final Map<String, List<double[]>> available = new LinkedHashMap<>();

  private UcjlScenarios(List<Instance> scenarios, double[] probabilities) {
    this.scenarios = scenarios;
    this.probabilities = probabilities;
    this.periods = scenarios.get(0).periods();
  }

  /** Reads one file as it is, and several as scenarios. */
  static Instance read(List<InputFile> files, UnknownKeys unknown, Consumer<String> notes) {
    List<JsonField> documents = new ArrayList<>();
    for (InputFile file : files) {
      if (!UcjlReader.recognises(file.text())) {
        throw new InputException(
            file.name()
                + ": is not a UnitCommitment.jl file, and only those combine as scenarios. Name one problem.");
      }
      documents.add(UcjlObject.parse(file, notes).with(unknown));
    }
    List<UcjlObject> roots =
        documents.stream().map(each -> new UcjlObject(each, documents, notes)).toList();
    List<Instance> scenarios = roots.stream().map(UcjlReader::read).toList();
    if (files.size() == 1) {
      return scenarios.get(0);
    }
    Map<String, Object> shared = fixedParts(scenarios.get(0));
    for (int s = 1; s < files.size(); s++) {
      Map<String, Object> own = fixedParts(scenarios.get(s));
      for (String part : Stream.concat(shared.keySet().stream(), own.keySet().stream()).toList()) {
        if (!Objects.equals(shared.get(part), own.get(part))) {
          throw new InputException(
              "%s: differs from %s in %s, which all scenarios must share. Make the two equal."
                  .formatted(files.get(s).name(), files.get(0).name(), part));
        }
      }
    }
    double[] weights =
        roots.stream()
            .mapToDouble(root -> Fields.price(root.object("Parameters").get("Scenario weight"), 1))
            .toArray();
    double total = Arrays.stream(weights).sum();
    if (total == 0) {
      throw new InputException(
          files.get(0).name() + ": every Scenario weight is 0. Give one a weight above 0.");
    }
    return new UcjlScenarios(
            scenarios, Arrays.stream(weights).map(weight -> weight / total).toArray())
        .join();
  }

  /** Returns what no outcome can change, by the words for it. */
  private static Map<String, Object> fixedParts(Instance scenario) {
    Instance shape = scenario.vary((path, domain, profile) -> Profile.ZERO);
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("the horizon or the time step", List.of(shape.periods(), shape.periodMinutes()));
    parts.put("the contingencies", Set.copyOf(shape.network().outages()));
    shape
        .sited()
        .forEach(
            unit ->
                parts.put(
                    "the bus or type of '" + unit.name() + "'",
                    List.of(unit.bus(), unit.getClass())));
    shape
        .generators()
        .forEach(
            unit ->
                parts.put(
                    "the version, or the minimum times, startup delays or initial state of '"
                        + unit.name()
                        + "'",
                    unit));
    shape
        .network()
        .lines()
        .forEach(line -> parts.put("the ends or susceptance of '" + line.name() + "'", line));
    shape.network().links().forEach(link -> parts.put("the ends of '" + link.name() + "'", link));
    shape
        .network()
        .interfaces()
        .forEach(each -> parts.put("the branches of '" + each.name() + "'", each));
    shape
        .reserves()
        .forEach(product -> parts.put("the type or parent of '" + product.name() + "'", product));
    return parts;
  }

  private Instance join() {
    Instance first = scenarios.get(0);
    List<Bus> buses =
        IntStream.range(0, first.network().buses().size()).mapToObj(this::bus).toList();
    List<Renewable> renewables =
        IntStream.range(0, first.renewables().size()).mapToObj(this::renewable).toList();
    List<StageOutcome> outcomes =
        IntStream.range(0, scenarios.size()).mapToObj(this::outcome).toList();
    return first
        .withName(first.name() + " and " + (scenarios.size() - 1) + " more")
        .withNetwork(first.network().withBuses(buses))
        .withRenewables(renewables)
        .withStages(List.of(Stage.certain(0), Stage.independent(periods, outcomes, probabilities)));
  }

  /**
   * Loads and what is available stay out of the changes, as equal changes share a stage problem.
   */
  private StageOutcome outcome(int scenario) {
    Function<Map<String, List<double[]>>, Map<String, double[]>> own =
        all -> {
          Map<String, double[]> series = new LinkedHashMap<>();
          all.forEach((name, each) -> series.put(name, each.get(scenario)));
          return series;
        };
    Changes changes =
        Changes.between(scenarios.get(0), scenarios.get(scenario))
            .without(path -> path.contains("buses") && path.get(path.size() - 1).equals("load"))
            .without(
                path ->
                    path.get(0).equals("renewables")
                        && available.containsKey(path.get(1))
                        && path.get(2).endsWith("Output"));
    return new StageOutcome(1, null, own.apply(available), Map.of(), own.apply(loads), changes);
  }

  private Bus bus(int index) {
    Bus bus = scenarios.get(0).network().buses().get(index);
    List<double[]> series =
        scenarios.stream()
            .map(
                each ->
                    IntStream.range(0, periods)
                        .mapToDouble(each.network().buses().get(index)::loadAt)
                        .toArray())
            .toList();
    if (!differ(series)) {
      return bus;
    }
    loads.put(bus.name(), series);
    return bus.withLoad(Profile.of(mean(series)));
  }

  /** What is available lowers a minimum to itself. Limits that differ otherwise are changes. */
  private Renewable renewable(int index) {
    List<Renewable> versions =
        scenarios.stream().map(each -> each.renewables().get(index)).toList();
    Renewable unit = versions.get(0);
    double[] least =
        IntStream.range(0, periods)
            .mapToDouble(
                t -> versions.stream().mapToDouble(each -> each.minOutput()[t]).max().orElseThrow())
            .toArray();
    List<double[]> most = versions.stream().map(Renewable::maxOutput).toList();
    Predicate<Renewable> fits =
        own ->
            IntStream.range(0, periods)
                .allMatch(
                    t ->
                        own.minOutput()[t] >= 0
                            && own.minOutput()[t] == Math.min(least[t], own.maxOutput()[t]));
    if (!differ(most) || !versions.stream().allMatch(fits)) {
      return unit;
    }
    available.put(unit.name(), most);
    double[] mean = mean(most);
    return unit.withLimits(
        least, IntStream.range(0, periods).mapToDouble(t -> Math.max(least[t], mean[t])).toArray());
  }

  private static boolean differ(List<double[]> series) {
    return series.stream().anyMatch(each -> !Arrays.equals(each, series.get(0)));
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
}
