package org.sddip.spi;

import org.jspecify.annotations.Nullable;

/** A way to make optimality cuts. It is called from several threads at once. */
public interface CutFamily extends Strategy<CutFamily> {
  /**
   * Returns a cut that is at most the subproblem's value at every state, and as high as can be
   * afforded at the trial state; or null for none.
   */
  @Nullable Cut generate(Subproblem subproblem);
}
