package org.sddip.spi;

/**
 * Decides which cuts stay in the subproblems. The others stay in a pool and come back when they are
 * violated, so the choice affects speed and never a bound's validity.
 */
public interface CutSelector extends Strategy<CutSelector> {
  /**
   * Returns whether a cut stays.
   *
   * @param age iterations since it was made
   * @param idle iterations since it was last the highest cut at a visited state
   */
  boolean keep(int age, int idle);
}
