package org.sddip.uc.internal.formulation;

import java.util.List;

/** Where a stage's solution holds each decision. Periods count from the stage's first. */
public final class StageLayout {
  private final int firstPeriod;
  private final Linear[][] statuses;
  private final Linear[][] outputs;
  private final List<Headroom> headrooms;

  StageLayout(int firstPeriod, Linear[][] statuses, Linear[][] outputs, List<Headroom> headrooms) {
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
}
