package org.sddip.internal.extensive;

import org.sddip.internal.run.Run;

/** The two-stage model, solved again at every node of the tree. */
@SuppressWarnings("DoNotCallSuggester")
public final class RollingHorizon {
  private RollingHorizon() {}

  public static void solve(Run run) {
    throw new UnsupportedOperationException("rolling-horizon");
  }
}
