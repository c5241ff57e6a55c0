package org.sddip.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sddip.spi.Cut;

/** A lane's trial states so far, as their mean, and the cuts that the driver has yet to share. */
final class TrialHistory {
  private final List<Cut> cuts = new ArrayList<>();
  private double[] mean = new double[0];
  private int count;

  void add(double[] state) {
    mean = Arrays.copyOf(mean, state.length);
    count++;
    Arrays.setAll(mean, s -> mean[s] + (state[s] - mean[s]) / count);
  }

  double[] mean() {
    return mean.clone();
  }

  List<Cut> cuts() {
    return cuts;
  }

  void forgetCuts() {
    cuts.clear();
  }
}
