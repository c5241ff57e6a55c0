package org.sddip.uc.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Renewable;
import org.sddip.uc.internal.instance.Stage;
import org.sddip.uc.internal.instance.StageOutcome;
import org.sddip.uc.internal.series.Scenario;

/** A fleet's wind farms, taken as one. With no network, only their total matters. */
public final class Wind {
  private final Instance fleet;
  private final String word;
  private final List<Renewable> farms;

  /**
   * Finds the renewables whose names hold a word. Without one, these are the renewables that the
   * outcomes change, or else those named for wind.
   */
  public Wind(Instance fleet, @Nullable String word) {
    Set<String> changed = new HashSet<>();
    fleet.stages().forEach(s -> s.outcomes().forEach(o -> changed.addAll(o.renewables().keySet())));
    String part = Objects.requireNonNullElse(word, "wind");
    Predicate<String> isFarm =
        word == null && !changed.isEmpty()
            ? changed::contains
            : name -> name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    this.fleet = fleet;
    this.word = part;
    this.farms = fleet.renewables().stream().filter(each -> isFarm.test(each.name())).toList();
    if (word != null && farms.isEmpty()) {
      throw noFarms();
    }
  }

  boolean exists() {
    return !farms.isEmpty();
  }

  /** Returns the wind forecast for each period. */
  public double[] forecast() {
    return total(Renewable::maxOutput);
  }

  /** Returns what is installed; infinite where the fleet does not say. */
  double capacity() {
    return exists()
        ? farms.stream().mapToDouble(Renewable::capacity).sum()
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the fleet, without its outcomes, with one renewable in place of the farms. */
  Instance merged(double installed) {
    double peak = Arrays.stream(forecast()).max().orElse(0);
    if (installed < peak) {
      throw new InputException(
          "--installed is "
              + installed
              + ", below the fleet's own wind forecast. Use at least "
              + peak
              + ".");
    }
    List<Renewable> renewables = new ArrayList<>(fleet.renewables());
    renewables.removeAll(farms);
    String name = farms.size() == 1 ? farms.get(0).name() : word;
    renewables.add(new Renewable(name, total(Renewable::minOutput), forecast(), installed));
    return fleet.withStages(List.of(Stage.certain(fleet.periods()))).withRenewables(renewables);
  }

  /**
   * Returns what is seen in some periods of a scenario. Farms share the wind as in the forecast.
   */
  public StageOutcome outcome(Scenario scenario, int from, int periods) {
    StageOutcome load =
        scenario.load().length == 0
            ? StageOutcome.BASE
            : StageOutcome.ofLoad(Arrays.copyOfRange(scenario.load(), from, from + periods));
    if (scenario.wind().length == 0) {
      return load;
    }
    if (!exists()) {
      throw noFarms();
    }
    double[] forecast = forecast();
    Map<String, double[]> available = new LinkedHashMap<>();
    for (Renewable farm : farms) {
      IntToDoubleFunction share =
          t -> forecast[t] > 0 ? farm.maxOutput()[t] / forecast[t] : 1.0 / farms.size();
      available.put(
          farm.name(),
          IntStream.range(from, from + periods)
              .mapToDouble(t -> share.applyAsDouble(t) * checked(scenario, t))
              .toArray());
    }
    return load.withRenewables(available);
  }

  private double checked(Scenario scenario, int period) {
    double wind = scenario.wind()[period];
    if (wind < 0 || wind > capacity()) {
      throw new InputException(
          scenario.name()
              + ": the wind in period "
              + (period + 1)
              + " is "
              + wind
              + " MW. Use a value from 0 to what is installed ("
              + capacity()
              + ").");
    }
    return wind;
  }

  private double[] total(Function<Renewable, double[]> values) {
    return IntStream.range(0, fleet.periods())
        .mapToDouble(t -> farms.stream().mapToDouble(farm -> values.apply(farm)[t]).sum())
        .toArray();
  }

  private InputException noFarms() {
    return new InputException(
        fleet.name()
            + ": no renewable has '"
            + word
            + "' in its name. Add one to the fleet, or"
            + " give the word in their names with --renewable.");
  }
}
