package org.sddip.report.internal.compare;

import java.nio.file.Path;
import java.util.List;

/** The HTML report of {@code compare}. */
public final class CompareReport {
  private CompareReport() {}

  /**
   * Writes the report.
   *
   * @param notes sentences on how the runs were made, such as their time limit and threads
   */
  @SuppressWarnings("DoNotCallSuggester")
  public static void write(Path file, List<ComparedRun> runs, List<String> notes) {
    throw new UnsupportedOperationException("The comparison report is not written yet");
  }
}
