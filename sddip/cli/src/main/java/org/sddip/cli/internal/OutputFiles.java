package org.sddip.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.io.AtomicFile;

/** Checks a command's output paths before any work is spent. */
public final class OutputFiles {
  private final Map<Path, String> claimed = new LinkedHashMap<>();

  /** Protects a file that the command reads. Null stands for an option that was not given. */
  public OutputFiles input(@Nullable Path file) {
    if (file != null) {
      claimed.put(file, "an input of this command");
    }
    return this;
  }

  /** Refuses a file that cannot be written, or that is an input or another output. */
  public OutputFiles output(String option, @Nullable Path file) {
    if (file != null) {
      AtomicFile.requireWritable(file);
      claimed.forEach(
          (other, role) -> {
            if (same(file, other)) {
              throw new InputException(
                  option + " " + file + ": would overwrite " + role + ". Choose another name.");
            }
          });
      claimed.put(file, "the output of " + option);
    }
    return this;
  }

  /** Returns whether two paths lead to one ordinary file, existing or not, through any links. */
  public static boolean same(Path one, Path other) {
    try {
      if (Files.exists(one) && Files.exists(other)) {
        return Files.isRegularFile(one) && Files.isSameFile(one, other);
      }
      return inRealFolder(one).equals(inRealFolder(other));
    } catch (IOException missingFolder) {
      return false;
    }
  }

  private static Path inRealFolder(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
  }
}
