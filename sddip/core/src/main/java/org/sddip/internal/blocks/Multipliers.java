package org.sddip.internal.blocks;

import java.util.Arrays;

/**
 * The prices of one place. Each follows its row's shortage by Adam's rule (Kingma and Ba, 2015), in
 * steps that are in proportion to its own size.
 */
final class Multipliers {
  private static final double MOMENTUM = 0.8;
  private static final double MEMORY = 0.95;
  private static final double STEADY = 0.8;
  private static final double GROWTH = 1.4;
  private static final double FASTEST = 0.2;

  double[] prices = {};
  private double[] means = {};
  private double[] squares = {};
  private double[] weights = {};
  private double[] signs = {};
  private double[] gains = {};

  /** Returns the same prices, without a past. */
  Multipliers fresh() {
    Multipliers fresh = new Multipliers();
    fresh.grow(prices.length);
    fresh.prices = prices.clone();
    return fresh;
  }

  /** Adds prices of 0. */
  void grow(int size) {
    if (size > prices.length) {
      prices = Arrays.copyOf(prices, size);
      means = Arrays.copyOf(means, size);
      squares = Arrays.copyOf(squares, size);
      signs = Arrays.copyOf(signs, size);
      gains = Arrays.copyOf(gains, size);
      weights = Arrays.copyOf(weights, size);
    }
  }

  /** Returns by how much an activity falls short of the side that a price points to. */
  double shortage(int i, double lower, double upper, double activity) {
    double nearest = Math.max(lower, Math.min(upper, activity));
    return (prices[i] > 0 ? lower : prices[i] < 0 ? upper : nearest) - activity;
  }

  /** Moves a price by about a rate times the sum of its own size and a least one. */
  void step(int i, double lower, double upper, double shortage, double rate, double least) {
    means[i] = MOMENTUM * means[i] + (1 - MOMENTUM) * shortage;
    squares[i] = MEMORY * squares[i] + (1 - MEMORY) * shortage * shortage;
    weights[i] = MEMORY * weights[i] + (1 - MEMORY);
    double direction = squares[i] > 0 ? means[i] / Math.sqrt(squares[i] / weights[i]) : 0;
    signs[i] = MOMENTUM * signs[i] + (1 - MOMENTUM) * Math.signum(shortage);
    // A price that keeps going one way has far to go, such as to a spike.
    gains[i] =
        Math.signum(shortage) * signs[i] > STEADY
            ? Math.min(FASTEST, GROWTH * Math.max(rate, gains[i]))
            : gains[i] / 2;
    double moved = prices[i] + Math.max(rate, gains[i]) * (Math.abs(prices[i]) + least) * direction;
    boolean barred = Double.isInfinite(moved > 0 ? lower : upper);
    prices[i] = barred || (moved * prices[i] < 0 && lower < upper) ? 0 : moved;
  }
}
