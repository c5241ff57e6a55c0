package org.sddip.uc.internal.formulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.StageModel;
import org.sddip.uc.internal.instance.Instance;

/** Where a stage's solution holds each decision. Periods count from the stage's first. */
public final class StageLayout {
  /** A generator's variables, from a first to before an end, and its constant cost. */
  record Part(int first, int end, double fixedCost) {}

  private final Instance instance;
  private final Grid shared;
  private final int firstPeriod;
  private final Linear[][] statuses;
  private final Linear[][] outputs;
  private final List<Part> parts;
  private final List<Holdings> holdings;
  private final @Nullable GridStage grid;

  StageLayout(
      Instance instance,
      Grid shared,
      int firstPeriod,
      Linear[][] statuses,
      Linear[][] outputs,
      List<Part> parts,
      List<Holdings> holdings,
      @Nullable GridStage grid) {
    this.instance = instance;
    this.shared = shared;
    this.grid = grid;
    this.firstPeriod = firstPeriod;
    this.statuses = statuses;
    this.outputs = outputs;
    this.parts = parts;
    this.holdings = holdings;
  }

  /** Returns the instance with the changes of the stage's outcome. */
  public Instance instance() {
    return instance;
  }

  public int firstPeriod() {
    return firstPeriod;
  }

  public int periods() {
    return holdings.size();
  }

  public boolean isOn(double[] values, int period, int generator) {
    return statuses[period][generator].value(values) > 0.5;
  }

  public double output(double[] values, int period, int generator) {
    return outputs[period][generator].value(values);
  }

  List<Linear> statusAndOutput(int period, int generator) {
    return List.of(statuses[period][generator], outputs[period][generator]);
  }

  double fixedCost(int generator) {
    return parts.get(generator).fixedCost;
  }

  int[] variablesBesideHoldings(int generator) {
    BitSet own = new BitSet();
    int first = parts.get(generator).first;
    own.set(0, parts.get(generator).end - first);
    String name = instance.generators().get(generator).name();
    holdings.forEach(period -> period.variables(name).forEach(j -> own.clear(j - first)));
    return own.stream().map(j -> first + j).toArray();
  }

  public Holdings holdings(int period) {
    return holdings.get(period);
  }

  /**
   * Returns the buses, lines and storage, unless the generators' total output is all that matters.
   */
  public Optional<GridStage> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns how many of the stage's demands, which are its first, state the load. */
  public int loadDemands() {
    return periods() * shared.islands();
  }

  /** Returns what a MW more of load costs at a bus, but for congestion, given the rows' duals. */
  public double energyPrice(StageModel model, IntToDoubleFunction dual, int period, int bus) {
    return dual.applyAsDouble(
        model.demands().get(period * shared.islands() + shared.islandOf(bus)).row());
  }

  /** Returns the part of every bus's price that lies on the row which joins load and reserve. */
  public double coverPrice(StageModel model, IntToDoubleFunction dual, int period) {
    return sum(model, dual, Stream.of(ReserveRows.coverLabel(firstPeriod + period)));
  }

  /** Returns what a MW more of a product is worth, toward each requirement that it counts for. */
  public double reservePrice(StageModel model, IntToDoubleFunction dual, int period, int product) {
    int[] served = holdings.get(period).served(product);
    boolean covered =
        Arrays.stream(served)
            .anyMatch(
                each -> ReserveRows.isCovered(instance.reserves(), holdings.get(period), each));
    return sum(
            model,
            dual,
            Arrays.stream(served)
                .mapToObj(
                    each -> ReserveRows.label(instance.reserves().get(each), firstPeriod + period)))
        + (covered ? coverPrice(model, dual, period) : 0);
  }

  private static double sum(StageModel model, IntToDoubleFunction dual, Stream<String> labels) {
    Set<String> wanted = labels.collect(Collectors.toSet());
    return model.demands().stream()
        .filter(demand -> wanted.contains(demand.label()))
        .mapToDouble(demand -> dual.applyAsDouble(demand.row()))
        .sum();
  }
}
