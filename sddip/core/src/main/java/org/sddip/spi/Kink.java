package org.sddip.spi;

import java.io.Serializable;

/**
 * A term of a cut that begins at a threshold: {@code slope * max(0, state - threshold)}, a
 * rectified linear unit. With a negative slope it makes the cut non-convex.
 *
 * @param state the index of a state
 * @param threshold the value of that state at which the cut bends
 * @param slope by which the cut's slope changes there
 */
public record Kink(int state, double threshold, double slope) implements Serializable {
  /** Returns the term's value where the state has this value. */
  public double at(double value) {
    return slope * Math.max(0, value - threshold);
  }

  /** Returns a multiple of the term. */
  public Kink times(double factor) {
    return new Kink(state, threshold, factor * slope);
  }
}
