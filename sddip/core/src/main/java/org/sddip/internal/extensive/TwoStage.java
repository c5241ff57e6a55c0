package org.sddip.internal.extensive;

import org.sddip.internal.run.Run;

/** The model whose here-and-now decisions are the same in every scenario. */
@SuppressWarnings("DoNotCallSuggester")
public final class TwoStage {
  private TwoStage() {}

  public static void solve(Run run) {
    throw new UnsupportedOperationException("two-stage");
  }
}
