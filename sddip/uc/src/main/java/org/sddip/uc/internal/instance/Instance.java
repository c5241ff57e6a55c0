package org.sddip.uc.internal.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.sddip.InputException;
import org.sddip.spi.RiskMeasure;

/**
 * A unit commitment instance.
 *
 * @param load the base net load of each period
 * @param reserves the spinning reserve required in each period, 0 for none
 * @param stages at least one; their periods sum to the length of the load
 */
public record Instance(
    String name,
    double[] load,
    double[] reserves,
    List<Generator> generators,
    List<Renewable> renewables,
    Penalties penalties,
    List<Stage> stages,
    RiskMeasure risk,
    Switching switching) {
  public Instance {
    generators = List.copyOf(generators);
    renewables = List.copyOf(renewables);
    stages = List.copyOf(stages);
  }

  /** Returns a one-stage instance with every optional part at its default. */
  public static Instance of(String name, double[] load, List<Generator> generators) {
    return new Instance(
        name,
        load,
        new double[load.length],
        generators,
        List.of(),
        Penalties.DEFAULT,
        List.of(Stage.certain(load.length)),
        RiskMeasure.expectation(),
        Switching.EXACT);
  }

  public int periods() {
    return load.length;
  }

  public int firstPeriod(int stage) {
    return stages.subList(0, stage).stream().mapToInt(Stage::periods).sum();
  }

  /** Returns the load in each of a stage's periods under one of its outcomes. */
  public double[] load(int stage, int outcome) {
    int first = firstPeriod(stage);
    Stage own = stages.get(stage);
    return own.outcomes()
        .get(outcome)
        .applyTo(Arrays.copyOfRange(load, first, first + own.periods()));
  }

  /** Returns the most that all renewables can give in each of a stage's periods. */
  public double[] renewableMax(int stage, int outcome) {
    return renewableTotal(stage, outcome, Renewable::maxOutput, (base, available) -> available);
  }

  /** Returns the least that all renewables must give, which never exceeds what is available. */
  public double[] renewableMin(int stage, int outcome) {
    return renewableTotal(stage, outcome, Renewable::minOutput, Math::min);
  }

  public boolean hasReserves() {
    return Arrays.stream(reserves).anyMatch(reserve -> reserve > 0);
  }

  public Instance withName(String other) {
    return new Instance(
        other, load, reserves, generators, renewables, penalties, stages, risk, switching);
  }

  /** Replaces the base load by one of the same length. */
  public Instance withLoad(double[] other) {
    return new Instance(
        name, other, reserves, generators, renewables, penalties, stages, risk, switching);
  }

  public Instance withReserves(double[] other) {
    return new Instance(
        name, load, other, generators, renewables, penalties, stages, risk, switching);
  }

  public Instance withGenerators(List<Generator> other) {
    return new Instance(
        name, load, reserves, other, renewables, penalties, stages, risk, switching);
  }

  public Instance withRenewables(List<Renewable> other) {
    return new Instance(
        name, load, reserves, generators, other, penalties, stages, risk, switching);
  }

  public Instance withPenalties(Penalties other) {
    return new Instance(
        name, load, reserves, generators, renewables, other, stages, risk, switching);
  }

  public Instance withStages(List<Stage> other) {
    return new Instance(
        name, load, reserves, generators, renewables, penalties, other, risk, switching);
  }

  public Instance withRisk(RiskMeasure other) {
    return new Instance(
        name, load, reserves, generators, renewables, penalties, stages, other, switching);
  }

  public Instance withSwitching(Switching other) {
    return new Instance(
        name, load, reserves, generators, renewables, penalties, stages, risk, other);
  }

  /** Ends the horizon early, shortening the stage in which it then ends. */
  public Instance firstPeriods(int count) {
    if (count < 1 || count > periods()) {
      throw new InputException(
          "The number of periods is " + count + ". Use 1 to the instance's " + periods() + ".");
    }
    List<Stage> kept = new ArrayList<>();
    int left = count;
    for (int s = 0; left > 0; s++) {
      kept.add(stages.get(s).firstPeriods(Math.min(left, stages.get(s).periods())));
      left -= kept.get(s).periods();
    }
    return new Instance(
        name,
        Arrays.copyOf(load, count),
        Arrays.copyOf(reserves, count),
        generators,
        renewables.stream().map(renewable -> renewable.firstPeriods(count)).toList(),
        penalties,
        kept,
        risk,
        switching);
  }

  private double[] renewableTotal(
      int stage, int outcome, Function<Renewable, double[]> base, DoubleBinaryOperator changed) {
    int first = firstPeriod(stage);
    Map<String, double[]> changes = stages.get(stage).outcomes().get(outcome).renewables();
    double[] total = new double[stages.get(stage).periods()];
    for (Renewable renewable : renewables) {
      double[] available = changes.get(renewable.name());
      for (int k = 0; k < total.length; k++) {
        double value = base.apply(renewable)[first + k];
        total[k] += available == null ? value : changed.applyAsDouble(value, available[k]);
      }
    }
    return total;
  }
}
