package org.sddip;

import org.sddip.internal.policy.PolicyData;
import org.sddip.model.Problem;

/** What decomposition learned: cuts for every state, and the best plan for the states it lists. */
public final class Policy {
  private final Problem problem;
  private final PolicyData data;

  /**
   * Internal: not part of the stable API.
   *
   * @hidden
   */
  public Policy(Problem problem, PolicyData data) {
    this.problem = problem;
    this.data = data;
  }

  /** Returns the problem that it was made for. */
  public Problem problem() {
    return problem;
  }

  /**
   * Internal: not part of the stable API.
   *
   * @hidden
   */
  public PolicyData data() {
    return data;
  }
}
