package org.sddip.internal.schedule;

/**
 * How much of the gap a part of the algorithm has lately closed for its work. Work is counted in
 * the solvers' operations, so the path of a solve is the same in every run.
 */
public final class GainRate {
  private final double memory;
  private double gained;
  private double spent;

  /** Takes the weight that is left to the past at each note. */
  public GainRate(double memory) {
    this.memory = memory;
  }

  public void note(long work, double gain) {
    gained = memory * gained + (Double.isFinite(gain) ? Math.max(0, gain) : 0);
    spent = memory * spent + (double) work;
  }

  public double rate() {
    return spent > 0 ? gained / spent : 0;
  }
}
