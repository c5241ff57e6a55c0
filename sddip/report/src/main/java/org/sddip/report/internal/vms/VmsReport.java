package org.sddip.report.internal.vms;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.model.Problem;

/** The HTML report of {@code vms}. */
public final class VmsReport {
  /**
   * What the report shows.
   *
   * @param waitAndSee {@link Bounds#NONE} where it was not computed
   */
  public record Input(
      Problem problem,
      VmsFigures figures,
      Bounds waitAndSee,
      @Nullable TheoremFigures theorem,
      List<String> notes) {}

  private VmsReport() {}

  /** Writes the report. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void write(Path file, Input input) {
    throw new UnsupportedOperationException("The VMS report is not written yet");
  }
}
