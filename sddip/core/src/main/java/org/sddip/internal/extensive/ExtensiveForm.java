package org.sddip.internal.extensive;

import java.util.List;
import org.sddip.internal.run.Run;
import org.sddip.model.Row;

/** One mixed-integer program over the whole tree. */
@SuppressWarnings("DoNotCallSuggester")
public final class ExtensiveForm {
  private ExtensiveForm() {}

  /**
   * Solves, starting from the draft's plan and never weakening the draft's bounds.
   *
   * @param inequalities for each node, further valid rows on its variables; empty for none
   */
  public static void solve(Run run, List<List<Row>> inequalities) {
    throw new UnsupportedOperationException("extensive");
  }
}
