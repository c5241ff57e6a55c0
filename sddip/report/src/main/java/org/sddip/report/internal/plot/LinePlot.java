package org.sddip.report.internal.plot;

import java.nio.file.Path;
import java.util.List;

/** A picture of measured points joined by lines, such as time against the number of scenarios. */
public record LinePlot(String title, Axis x, Axis y, List<Line> lines) {
  /** An axis. */
  public record Axis(String label, boolean logarithmic) {}

  /** A named line. A point that is not finite, or not positive on a log axis, is left out. */
  public record Line(String name, double[] x, double[] y) {}

  /** Writes a PNG file. */
  @SuppressWarnings("DoNotCallSuggester")
  public void write(Path file) {
    throw new UnsupportedOperationException("The line plot is not written yet");
  }
}
