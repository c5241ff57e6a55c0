package org.sddip.uc.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sddip.model.StageBuilder;
import org.sddip.uc.internal.grid.Security;
import org.sddip.uc.internal.instance.Conditions;
import org.sddip.uc.internal.instance.Instance;

/** One stage's buses, lines and storage. Periods count from the stage's first. */
public final class GridStage {

  private final Grid grid;
  private final int first;

  private final List<StorageRows> storage;
  private final List<BusBalance> balances = new ArrayList<>();
  private final @Nullable LineTerms lines;

  GridStage(StageDraft draft, Grid grid, int stage, List<Timeline> units) {
    Instance instance = grid.sites().instance;
    int end = units.get(0).end;
    int start = units.get(0).first;
    this.grid = grid;
    this.first = start;
    storage =
        grid.stores().stream()
            .map(store -> new StorageRows(draft, store, start, end, instance.periodHours()))
            .toList();
    List<List<Conditions>> outcomes =
        IntStream.range(0, instance.stages().get(stage).outcomes().size())
            .mapToObj(k -> Conditions.of(instance, stage, k))
            .toList();
    for (int t = first; t < end; t++) {
      int position = t - first;
      balances.add(
          new BusBalance(
              draft,
              grid.sites(),
              t,
              units,
              storage,
              outcomes.stream().map(each -> each.get(position)).toList()));
    }
    Security security = grid.security();
    lines =
        security == null || security.monitoredCount() == 0
            ? null
            : LineTerms.add(draft, security, first, balances);
  }

  Balance balance(int period) {
    return balances.get(period);
  }

  void addLineLimits(StageBuilder stage, List<Conditions> conditions) {
    if (lines != null) {
      stage.lazy(
          new LineLimits(
              lines,
              conditions.stream().map(grid.sites()::fixedInjections).toArray(double[][]::new)));
    }
  }

  public BusPowers powers(double[] values, int period, Conditions conditions) {
    return balances.get(period).read(values, conditions);
  }

  /** Returns the flows, of which there are none without a network. */
  public Optional<Security.Flows> flows(int period, BusPowers powers) {
    return Optional.ofNullable(grid.security())
        .map(security -> security.flows(first + period, powers.injection()));
  }

  public double charge(double[] values, int period, int store) {
    return storage.get(store).charge(period).value(values);
  }

  public double discharge(double[] values, int period, int store) {
    return storage.get(store).discharge(period).value(values);
  }

  public double level(double[] values, int period, int store) {
    return storage.get(store).level(period).value(values);
  }
}
