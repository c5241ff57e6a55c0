package org.sddip.cli.internal.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import picocli.CommandLine.Option;

/** The mixin that says where generated instances go. */
public final class Destination {
  private static final int MOST_INSTANCES = 10_000;

  @Option(
      names = {"-o", "--out", "--output"},
      paramLabel = "PATH",
      description = "The file to write, or the folder for several. Default: standard output.")
  private @Nullable Path out;

  /** Refuses lists that have too many combinations, before they are made. */
  public static void requireFew(double combinations) {
    if (combinations > MOST_INSTANCES) {
      throw new InputException(
          "The family has more than " + MOST_INSTANCES + " instances. Use shorter lists.");
    }
  }

  /**
   * Returns the file for one of so many instances, or nothing for standard output.
   *
   * @param name of the file, if it goes into a folder
   */
  public Optional<Path> file(String name, int instances) {
    if (out == null && instances > 1) {
      throw new InputException(
          "These options give " + instances + " instances. Name a folder for them with --out.");
    }
    return Optional.ofNullable(out)
        .map(path -> instances > 1 || Files.isDirectory(path) ? folder(path).resolve(name) : path);
  }

  private static Path folder(Path path) {
    try {
      return Files.isDirectory(path) ? path : Files.createDirectories(path);
    } catch (IOException e) {
      throw new InputException(
          "--out " + path + ": could not be made a folder. Choose another name.", e);
    }
  }
}
