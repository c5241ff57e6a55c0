package org.sddip.cli.internal;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sddip.Bounds;
import org.sddip.Progress;
import org.sddip.report.Numbers;

/** The live table of a solve. Rows come quickly at first, and more slowly in a long run. */
public final class ProgressTable implements Consumer<Progress> {
  private static final String ROW = "%-18s %9s %18s %18s %9s %8s%n";
  private static final double SHORTEST_PAUSE = 0.5;
  private static final double LONGEST_PAUSE = 15;

  private final PrintWriter err;
  private @Nullable Progress shown;
  private @Nullable Progress withheld;

  public ProgressTable(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void accept(Progress progress) {
    withheld = progress;
    if (isDue(progress)) {
      finish();
    }
  }

  /** Prints the latest row, if it was held back. */
  public synchronized void finish() {
    if (withheld == null) {
      return;
    }
    if (shown == null) {
      err.printf(ROW, "phase", "iteration", "lower bound", "upper bound", "gap", "seconds");
    }
    Bounds bounds = withheld.bounds();
    err.printf(
        ROW,
        withheld.phase(),
        withheld.iteration(),
        Numbers.lower(bounds.lower()),
        Numbers.upper(bounds.upper()),
        Numbers.gap(bounds.gap()),
        Numbers.seconds(withheld.seconds()));
    shown = withheld;
    withheld = null;
  }

  private boolean isDue(Progress progress) {
    if (shown == null || progress.seconds() < shown.seconds()) {
      return true;
    }
    boolean firstGap =
        Double.isFinite(progress.bounds().gap()) && !Double.isFinite(shown.bounds().gap());
    double pause = Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, progress.seconds() / 10));
    return firstGap || progress.seconds() - shown.seconds() >= pause;
  }
}
