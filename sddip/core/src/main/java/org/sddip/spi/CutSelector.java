package org.sddip.spi;

/**
 * Decides which cuts stay in a subproblem. The others stay in a pool and come back when they are
 * violated, so the choice affects speed and never a bound.
 */
public interface CutSelector extends Strategy<CutSelector> {
  /**
   * Returns whether a cut stays.
   *
   * @param age solves of the subproblem since the cut entered it
   * @param idle solves since it was last binding
   */
  boolean keep(int age, int idle);
}
