package org.sddip.spi;

import org.jspecify.annotations.Nullable;

/** A way to make optimality cuts. It is called from several threads at once. */
public interface CutFamily extends Strategy<CutFamily> {
  /**
   * Returns a cut that is at most the subproblem's value at every state, and as high as can be
   * afforded at the trial state; or null for none.
   */
  @Nullable Cut generate(Subproblem subproblem);

  /**
   * Returns whether its cuts come from the linear relaxation alone. Such a family is cheap and
   * works at fractional states, so the relaxed passes use it; and since it cannot see the integer
   * solutions, a gap that it leaves is no reason to add states.
   */
  default boolean usesRelaxationOnly() {
    return false;
  }

  /**
   * Returns a variant to try where a gap is left that no added state could close, such as one with
   * no limit on its slopes; null for none.
   */
  default @Nullable CutFamily lastResort() {
    return null;
  }
}
