package org.sddip.uc.history;

/** A day, or other horizon, in MW. An empty array stands for the instance's own values. */
public record Scenario(String name, double probability, double[] load, double[] wind) {
  /** Stands for the instance's own values. */
  public static final double[] AS_FORECAST = new double[0];

  /** Returns the number of periods that are given. */
  public int periods() {
    return Math.max(load.length, wind.length);
  }
}
