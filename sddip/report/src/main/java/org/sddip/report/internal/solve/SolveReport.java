package org.sddip.report.internal.solve;

import java.nio.file.Path;
import org.sddip.Result;
import org.sddip.model.Problem;

/** The HTML report of {@code solve}. */
public final class SolveReport {
  private SolveReport() {}

  /** Writes the report on any problem. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void write(Path file, Problem problem, Result result) {
    throw new UnsupportedOperationException("The solve report is not written yet");
  }
}
