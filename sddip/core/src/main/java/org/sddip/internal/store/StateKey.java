package org.sddip.internal.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state as a map key. States that differ by less than rounding noise are equal. */
public final class StateKey {
  private static final double GRID = 1e8;

  private final double[] rounded;
  private final int hash;

  /** Takes the first coordinates of a state. */
  public StateKey(double[] state, int length) {
    rounded = new double[length];
    int mixed = 0;
    for (int s = 0; s < length; s++) {
      rounded[s] = Math.rint(state[s] * GRID) + 0.0;
      mixed = Integer.rotateLeft((mixed + Double.hashCode(rounded[s])) * 0x9E3779B1, 15);
    }
    hash = mixed;
  }

  public StateKey(double[] state) {
    this(state, state.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateKey that
        && hash == that.hash
        && Arrays.equals(rounded, that.rounded);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
