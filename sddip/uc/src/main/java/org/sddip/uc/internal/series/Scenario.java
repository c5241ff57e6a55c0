package org.sddip.uc.internal.series;

/** A day, or other horizon, in MW. An empty array stands for the instance's own values. */
public record Scenario(String name, double probability, double[] load, double[] wind) {
  public static final double[] AS_FORECAST = new double[0];

  public int periods() {
    return Math.max(load.length, wind.length);
  }
}
