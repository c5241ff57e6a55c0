package org.sddip.cli.internal.vms;

import java.io.PrintWriter;
import java.util.Locale;
import org.sddip.report.Numbers;
import org.sddip.uc.study.Study;

/** A study's progress: redrawn in place on a terminal, and line by line in a log. */
public final class ProgressBar implements Study.Listener {
  private static final int WIDTH = 30;

  private final long start = System.nanoTime();
  private final PrintWriter err;

  // From JDK 22 a log may count as a console, and then only holds carriage returns.
  @SuppressWarnings("SystemConsoleNull")
  private final boolean inPlace = System.console() != null;

  private int resumed = -1;

  public ProgressBar(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void progress(int done, int total) {
    resumed = resumed < 0 ? done : resumed;
    int filled = WIDTH * done / Math.max(1, total);
    err.printf(
        Locale.ROOT,
        inPlace ? "\r[%s%s] %d/%d cells  %-24s" : "[%s%s] %d/%d cells  %s%n",
        "#".repeat(filled),
        ".".repeat(WIDTH - filled),
        done,
        total,
        remark(done, total));
    err.flush();
  }

  /** Ends the bar's line. */
  public void finish() {
    if (inPlace) {
      err.println();
    }
  }

  private String remark(int done, int total) {
    if (done == resumed) {
      return done > 0 ? "from an earlier run" : "";
    }
    double minutes = (System.nanoTime() - start) / 60e9;
    return done == total
        ? Numbers.format("%.1f min", minutes)
        : Numbers.format("about %.1f min left", minutes / (done - resumed) * (total - done));
  }
}
