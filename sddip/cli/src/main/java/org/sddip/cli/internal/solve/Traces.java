package org.sddip.cli.internal.solve;

import java.nio.file.Path;
import java.util.List;
import org.sddip.Bounds;
import org.sddip.CutRecord;
import org.sddip.Progress;
import org.sddip.cli.internal.CsvFile;

/** The CSV files that show how a solve went. */
public final class Traces {
  /** The columns of {@link #row}. */
  public static final List<String> BOUNDS_HEADER =
      List.of("seconds", "iteration", "phase", "lower_bound", "upper_bound", "gap");

  private Traces() {}

  /** Writes one row for each cut. */
  public static void writeCuts(Path file, List<CutRecord> cuts) {
    CsvFile.write(
        file,
        List.of("family", "node", "iteration", "seconds", "solves", "lift", "active"),
        cuts.stream()
            .map(
                cut ->
                    List.<Object>of(
                        cut.family(),
                        cut.node(),
                        cut.iteration(),
                        rounded(cut.seconds()),
                        cut.solves(),
                        cut.lift(),
                        cut.active() ? 1 : 0)));
  }

  /** Writes both bounds against time. */
  public static void writeBounds(Path file, List<Progress> history) {
    CsvFile.write(file, BOUNDS_HEADER, history.stream().map(Traces::row));
  }

  public static List<Object> row(Progress progress) {
    Bounds bounds = progress.bounds();
    return List.of(
        rounded(progress.seconds()),
        progress.iteration(),
        progress.phase(),
        bounds.lower(),
        bounds.upper(),
        bounds.gap());
  }

  /** Rounds a time to the millisecond. */
  public static double rounded(double seconds) {
    return Math.rint(1000 * seconds) / 1000;
  }
}
