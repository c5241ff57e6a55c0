package org.sddip.internal.lp;

import org.jspecify.annotations.Nullable;

/** How to solve one mixed-integer program: to either gap, from a start that may be empty. */
public record MipSettings(
    Profile profile,
    double relativeGap,
    double absoluteGap,
    int threads,
    double[] start,
    @Nullable Watcher watcher) {
  /** Sets of solver options. */
  public enum Profile {
    /** Many small solves: heuristics, restarts and symmetry detection are off. */
    STAGE,
    /** As for a stage, and without strong branching, which does not pay on small trees. */
    LEAN,
    /** The solver's defaults. */
    MONOLITHIC,

    /** Those, and a presolve that may cut off the optimum. Only its points may be used. */
    HEURISTIC
  }

  /** Follows a solve, on the solver's thread. */
  public interface Watcher {
    void point(double objective, double[] values);

    default void bound(double dualBound) {}
  }

  public static MipSettings heuristic(double relativeGap, double[] start, Watcher watcher) {
    return new MipSettings(Profile.HEURISTIC, relativeGap, 0, 1, start, watcher);
  }

  public static MipSettings stage(double absoluteGap) {
    return new MipSettings(Profile.STAGE, 0, absoluteGap, 1, new double[0], null);
  }
}
