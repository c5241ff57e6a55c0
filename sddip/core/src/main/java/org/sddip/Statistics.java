package org.sddip;

import java.io.Serializable;

/**
 * The work that a solve did. Times are summed over threads.
 *
 * @param lpSolves linear programs solved
 * @param lpSeconds time inside the solver on them
 * @param mipSolves mixed-integer programs solved
 * @param mipSeconds time inside the solver on them
 * @param busySeconds all working time, inside the solver and out
 * @param handOvers programs that the chosen solver left to the other one
 */
public record Statistics(
    long lpSolves,
    double lpSeconds,
    long mipSolves,
    double mipSeconds,
    double busySeconds,
    long handOvers)
    implements Serializable {
  /** No work. */
  public static final Statistics ZERO = new Statistics(0, 0, 0, 0, 0, 0);

  /** Returns the work of both. */
  public Statistics plus(Statistics other) {
    return new Statistics(
        lpSolves + other.lpSolves,
        lpSeconds + other.lpSeconds,
        mipSolves + other.mipSolves,
        mipSeconds + other.mipSeconds,
        busySeconds + other.busySeconds,
        handOvers + other.handOvers);
  }
}
