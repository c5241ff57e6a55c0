package org.sddip;

import org.sddip.internal.policy.PolicyData;

/** What decomposition learned: cuts for every state, and the best plan for the states it lists. */
public final class Policy {
  private final PolicyData data;

  /**
   * Internal: not part of the stable API.
   *
   * @hidden
   */
  public Policy(PolicyData data) {
    this.data = data;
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
