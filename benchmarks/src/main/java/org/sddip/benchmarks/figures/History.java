package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoublePredicate;

/** A file written by {@code --history}. */
final class History {
  private History() {}

  /** Returns when a column first passed a test; NaN if it never did. */
  static double secondsUntil(Path file, String column, DoublePredicate test) throws IOException {
    return TaskTimes.rows(file).stream()
        .filter(row -> !row.get(column).isEmpty() && test.test(Double.parseDouble(row.get(column))))
        .mapToDouble(row -> Double.parseDouble(row.get("seconds")))
        .findFirst()
        .orElse(Double.NaN);
  }
}
