package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import org.sddip.InputException;

/** The paper's study, whose own script fills in our column beside the paper's figures. */
final class PaperStudy {
  private PaperStudy() {}

  static String regenerate(Bench bench) throws IOException {
    if (bench.scale() != 1) {
      throw new InputException("The study has its own time limits. Run it without --scale.");
    }
    // Otherwise the study would resume, and measure nothing.
    Files.deleteIfExists(bench.result(".csv"));
    return Bench.finish(
        new ProcessBuilder("benchmarks/study.sh").redirectError(Redirect.INHERIT).start());
  }
}
