package org.sddip.uc.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.sddip.InputException;
import org.sddip.uc.history.Quantity;
import org.sddip.uc.history.ReadingLog;
import org.sddip.uc.history.Scenario;
import org.sddip.uc.internal.instance.Instance;

/** Gives a fleet the explicit tree of some whole scenarios. */
public final class TreeFit {
  private TreeFit() {}

  /**
   * Returns the fleet with the tree as its stages, over as many periods as both have.
   *
   * @param stages the stages asked for; none to begin one wherever scenarios part
   */
  public static Instance instance(
      Instance fleet, List<Scenario> table, List<Integer> stages, Scaling scaling, ReadingLog log) {
    int periods = Math.min(fleet.periods(), table.get(0).periods());
    if (fleet.periods() != table.get(0).periods()) {
      log.note(
          "The fleet has "
              + fleet.periods()
              + " periods and the scenarios "
              + table.get(0).periods()
              + ", so the instance has the first "
              + periods
              + ".");
    }
    List<Scenario> scenarios =
        table.stream()
            .filter(each -> each.probability() > 0)
            .map(each -> scaled(each, periods, scaling))
            .toList();
    if (scenarios.size() < table.size()) {
      log.note(
          "Scenarios of probability 0 are left out: " + (table.size() - scenarios.size()) + ".");
    }
    if (scenarios.size() > ClusterTree.MAX_SCENARIOS) {
      throw new InputException(
          "The table has "
              + scenarios.size()
              + " scenarios, above the limit of "
              + ClusterTree.MAX_SCENARIOS
              + ". Use fewer, or fit a lattice to a history.");
    }
    Instance base = fleet.firstPeriods(periods);
    Wind farms = new Wind(base, scaling.renewable());
    if (scenarios.get(0).wind().length > 0 && farms.exists()) {
      base = farms.merged(Objects.requireNonNullElse(scaling.installed(), farms.capacity()));
    }
    Wind wind = new Wind(base, scaling.renewable());
    int[] lengths =
        stages.isEmpty() ? ClusterTree.naturalLengths(scenarios) : StageLengths.of(stages, periods);
    return base.withStages(
        ClusterTree.layers(scenarios, lengths).stream()
            .map(layer -> layer.stage(each -> wind.outcome(each, layer.from(), layer.periods())))
            .toList());
  }

  /** Returns a scenario's first periods, times any factor, as wind if that is what was asked. */
  public static Scenario scaled(Scenario scenario, int periods, Scaling scaling) {
    double factor = Objects.requireNonNullElse(scaling.factor(), 1.0);
    UnaryOperator<double[]> cut =
        values -> Arrays.stream(values).limit(periods).map(v -> factor * v).toArray();
    double[] load = cut.apply(scenario.load());
    double[] wind = cut.apply(scenario.wind());
    boolean swap = scaling.quantity() == Quantity.WIND && wind.length == 0;
    return new Scenario(
        scenario.name(), scenario.probability(), swap ? wind : load, swap ? load : wind);
  }
}
