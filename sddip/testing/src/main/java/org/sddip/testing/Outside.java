package org.sddip.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Files that others made, which are not part of this project. */
public final class Outside {
  private static final String VARIABLE = "SDDIP_OUTSIDE";

  private Outside() {}

  /**
   * Returns a file or folder below the one that {@code SDDIP_OUTSIDE} names, from the project's
   * root. Where there is none, skips the test and says why, which Maven itself would not.
   */
  public static Path file(String name) {
    String folder = System.getenv().getOrDefault(VARIABLE, "");
    Path file = Path.of(System.getProperty("sddip.root")).resolve(folder).resolve(name);
    if (folder.isEmpty() || !Files.exists(file)) {
      String reason =
          "Skipped: a test needs %s in the folder that %s names, %s."
              .formatted(name, VARIABLE, folder.isEmpty() ? "and it is not set" : folder);
      System.err.println(reason);
      Assumptions.abort(reason);
    }
    return file;
  }
}
