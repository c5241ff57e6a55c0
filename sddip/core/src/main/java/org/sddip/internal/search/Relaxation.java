package org.sddip.internal.search;

import org.sddip.internal.lp.Box;
import org.sddip.internal.lp.Solution;

/** The linear relaxation that a {@link TreeSearch} branches on, and the keeper of its solutions. */
public interface Relaxation {
  int[] integers();

  Solution solveRoot(Box box);

  /** Solves within a subtree's box. It may stop at a bound as high as the cutoff. */
  Solution solveBelow(Box box, double cutoff);

  /** Takes a solution whose integers are nearly whole, unless rounding them breaks a row. */
  void offer(double[] values);

  /** Returns the objective of the best solution so far. */
  double incumbent();

  /** Returns the bound from which a subtree is not worth exploring. */
  double goal();

  boolean isOutOfTime();
}
