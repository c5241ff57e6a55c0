package org.sddip.benchmarks.figures;

import java.nio.file.Path;

/** A problem, and the gap to which it is solved. */
record Target(Path file, String gap) {
  String title() {
    return Bench.stem(file) + " to " + gap;
  }
}
