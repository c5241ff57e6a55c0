package org.sddip.report.internal.vms;

import java.nio.file.Path;
import java.util.List;

/** The HTML report of {@code study}. */
public final class StudyReport {
  /** One instance of a study. */
  public record Cell(double epsilon, double lambda, int periods, VmsFigures figures) {}

  /**
   * What the report shows. Either list may be empty or incomplete, and in any order.
   *
   * @param grid the cells over ε and λ
   * @param horizons the cells over the number of periods
   * @param notes sentences on how the study was run, such as its gap and time limit
   */
  public record Input(String name, List<Cell> grid, List<Cell> horizons, List<String> notes) {}

  private StudyReport() {}

  /** Writes the report. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void write(Path file, Input input) {
    throw new UnsupportedOperationException("The study report is not written yet");
  }
}
