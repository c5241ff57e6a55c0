package org.sddip.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.spi.Cut;

/** A copy's trial states so far, as their mean, and the cuts that the driver has yet to share. */
public final class TrialHistory {
  private final List<Cut> cuts = new ArrayList<>();
  private double[] mean = new double[0];
  private int count;

  public void add(double[] state) {
    mean = Arrays.copyOf(mean, state.length);
    count++;
    Arrays.setAll(mean, s -> mean[s] + (state[s] - mean[s]) / count);
  }

  public double[] mean() {
    return mean.clone();
  }

  public List<Cut> cuts() {
    return cuts;
  }

  void forgetCuts() {
    cuts.clear();
  }
}
