package org.sddip.internal.lp;

/** The linear relaxation that a {@link TreeSearch} branches on, and the keeper of its solutions. */
public interface Relaxation {

  default Solution solveRoot(Box box) {
    return solveBelow(box, Double.POSITIVE_INFINITY);
  }

  /** Solves within a subtree's box. It may stop at a bound as high as the cutoff. */
  Solution solveBelow(Box box, double cutoff);

  /** Takes a solution whose integers are nearly whole, unless rounding them breaks a row. */
  void offer(double[] values);

  /** Returns the objective of the best solution so far. */
  double incumbent();

  /** Returns the bound from which a subtree is not worth exploring. */
  double goal();
}
