package org.sddip.internal.extensive;

import org.sddip.internal.lp.MipSettings;

/** The best point of a tree's program that any thread has found. It hears no bounds. */
final class Incumbent implements MipSettings.Watcher {
  final LazyRows lazy;
  private double[] values = {};
  private double objective = Double.POSITIVE_INFINITY;
  private boolean taken = true;

  Incumbent(LazyRows lazy) {
    this.lazy = lazy;
  }

  @Override
  public synchronized void point(double newObjective, double[] newValues) {
    if (newObjective < objective && lazy.violated(newValues).isEmpty()) {
      objective = newObjective;
      values = newValues.clone();
      taken = false;
    }
  }

  /** Returns the point; empty for none. */
  synchronized double[] values() {
    return values;
  }

  /** Returns the point if it is new since the last call; else empty. */
  synchronized double[] take() {
    boolean fresh = !taken;
    taken = true;
    return fresh ? values : new double[0];
  }
}
