package org.sddip.uc.internal.formulation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sddip.model.StageModel;

/** Where a stage's solution holds each decision. Periods count from the stage's first. */
public final class StageLayout {
  private final int firstPeriod;
  private final Linear[][] statuses;
  private final Linear[][] outputs;
  private final List<Headroom> headrooms;
  private final @Nullable GridStage grid;

  StageLayout(
      int firstPeriod,
      Linear[][] statuses,
      Linear[][] outputs,
      List<Headroom> headrooms,
      @Nullable GridStage grid) {
    this.grid = grid;
    this.firstPeriod = firstPeriod;
    this.statuses = statuses;
    this.outputs = outputs;
    this.headrooms = headrooms;
  }

  public int firstPeriod() {
    return firstPeriod;
  }

  public boolean isOn(double[] values, int period, int generator) {
    return statuses[period][generator].value(values) > 0.5;
  }

  public double output(double[] values, int period, int generator) {
    return outputs[period][generator].value(values);
  }

  public double reserve(double[] values, int period, int generator) {
    return headrooms.get(period).reserve(generator, values);
  }

  public double reserveShortfall(double[] values, int period) {
    return headrooms.get(period).shortfall(values);
  }

  /**
   * Returns the buses, lines and storage, unless the generators' total output is all that matters.
   */
  public Optional<GridStage> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns the rows whose bounds rise with a period's load, at whichever bus. */
  public int[] loadRows(StageModel model, int period) {
    Set<String> labels =
        Set.of(Balance.label(firstPeriod + period), ReserveRows.coverLabel(firstPeriod + period));
    return model.demands().stream()
        .filter(demand -> labels.contains(demand.label()))
        .mapToInt(StageModel.Demand::row)
        .toArray();
  }
}
