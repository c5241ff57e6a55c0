package org.sddip;

import java.io.Serializable;

/**
 * What one phase of a solve, or one cut family, took. A phase's seconds are its share of the wall
 * clock, by processor time, and a family's are summed over threads.
 *
 * @param name of the phase or the family
 * @param lpSolves linear programs solved outside branch and bound
 * @param mipSolves mixed-integer programs solved
 */
public record Effort(String name, double seconds, long lpSolves, long mipSolves)
    implements Serializable {
  /** Returns the effort of both, under this one's name. */
  public Effort plus(Effort other) {
    return new Effort(
        name, seconds + other.seconds, lpSolves + other.lpSolves, mipSolves + other.mipSolves);
  }
}
