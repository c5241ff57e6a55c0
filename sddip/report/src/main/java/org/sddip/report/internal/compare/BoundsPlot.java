package org.sddip.report.internal.compare;

import java.nio.file.Path;
import java.util.List;

/** A picture of both bounds against time, with one panel for each instance. */
public final class BoundsPlot {
  private BoundsPlot() {}

  /** Writes a PNG file. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void write(Path file, List<ComparedRun> runs) {
    throw new UnsupportedOperationException("The bounds plot is not written yet");
  }
}
