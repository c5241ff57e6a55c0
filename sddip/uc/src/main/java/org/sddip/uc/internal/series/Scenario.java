package org.sddip.uc.internal.series;

/**
 * One whole day, or other horizon, in MW. An empty array stands for the instance's own values.
 *
 * @param name its date or label
 * @param probability its weight among the others
 * @param load the load in each period
 * @param wind the wind available in each period
 */
public record Scenario(String name, double probability, double[] load, double[] wind) {
  public static final double[] AS_FORECAST = new double[0];

  public int periods() {
    return Math.max(load.length, wind.length);
  }
}
