package org.sddip.report.internal.compare;

import java.nio.file.Path;
import java.util.List;
import org.sddip.report.ComparedRun;
import org.sddip.report.internal.plot.Picture;

/** A picture of both bounds against time, with one panel for each instance. */
public final class BoundsPlot {
  private BoundsPlot() {}

  /** Writes a PNG or SVG file. */
  public static void write(Path file, List<ComparedRun> runs) {
    Picture.write(file, RunCharts.of(runs).stream().map(BoundsPlot::panel).toList());
  }

  private static Picture.Panel panel(RunCharts charts) {
    return new Picture.Panel(
        charts.instance() + " (upper bounds solid, lower dashed)", charts.bounds());
  }
}
