package org.sddip.uc;

import org.sddip.InputException;

/** The value of the multistage solution in closed form, after Mahmutoğulları et al. */
public final class VmsApproximation {
  private VmsApproximation() {}

  /**
   * Returns α·T·(1 − λ/4)·Δ: about what adapting commitments saves in a fleet of like units, when
   * each period's load has an independent error that is uniform on ±Δ, under nested
   * mean-upper-semideviation.
   *
   * @param alpha α, the cost of a MWh
   * @param periods T
   * @param lambda λ, the weight of the semideviation, from 0 to 1
   * @param delta Δ, in MW
   * @throws InputException if an argument is negative or not finite, or λ is above 1
   */
  public static double uniformNoise(double alpha, int periods, double lambda, double delta) {
    require("alpha", alpha, Double.MAX_VALUE, "a finite cost, 0 or more");
    require("periods", periods, Integer.MAX_VALUE, "0 or more");
    require("lambda", lambda, 1, "a weight from 0 to 1");
    require("delta", delta, Double.MAX_VALUE, "a finite power, 0 or more");
    return alpha * periods * (1 - lambda / 4) * delta;
  }

  private static void require(String name, double value, double most, String wanted) {
    if (!(value >= 0 && value <= most)) {
      throw new InputException(name + " is " + value + ". Use " + wanted + ".");
    }
  }
}
