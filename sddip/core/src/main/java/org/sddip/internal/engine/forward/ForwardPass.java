package org.sddip.internal.engine.forward;

import java.util.List;

/** Finds the trial states of an iteration, by following the policy of the cuts. */
public interface ForwardPass {
  /** Raises the lower bound, and returns the states met at each level. */
  List<List<TrialPoint>> run();
}
