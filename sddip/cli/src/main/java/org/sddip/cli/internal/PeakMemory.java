package org.sddip.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The most physical memory that a process has held, the solver's native memory included. */
public final class PeakMemory {
  /** Stands for a figure that this system does not give. */
  public static final long UNKNOWN = -1;

  private PeakMemory() {}

  /** Returns the peak in bytes, as Linux records it. */
  public static long of(ProcessHandle process) {
    return bytes(process, "VmHWM:");
  }

  /** Returns the bytes held at this moment, which tell a passing peak from growth. */
  public static long held(ProcessHandle process) {
    return bytes(process, "VmRSS:");
  }

  private static long bytes(ProcessHandle process, String field) {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
      return lines
          .filter(line -> line.startsWith(field))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst()
          .orElse(UNKNOWN);
    } catch (IOException | UncheckedIOException endedOrNotLinux) {
      return UNKNOWN;
    }
  }
}
