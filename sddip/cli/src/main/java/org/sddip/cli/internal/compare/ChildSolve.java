package org.sddip.cli.internal.compare;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sddip.Progress;
import org.sddip.SolveOptions;
import org.sddip.cli.internal.PeakMemory;

/** A solve in a process of its own, so that its memory is its own and a crash ends only itself. */
final class ChildSolve {
  private static final long POLL_MILLIS = 100;

  /** Time past the limit, or past a cancellation, after which a solve counts as hung. */
  private static final double GRACE_SECONDS = 15;

  /** Time for the start-up, which the limit leaves out, after which a solve counts as hung. */
  private static final double START_UP_SECONDS = 600;

  /**
   * How a process ended.
   *
   * @param killedFor the status to report if it had to be killed; else null
   * @param messages what it wrote on standard error, progress aside
   * @param seconds from the end of its start-up; 0 if it did not get so far
   */
  record Exit(
      int status,
      @Nullable String killedFor,
      String output,
      List<String> messages,
      List<Progress> history,
      double seconds,
      long peakBytes) {}

  private final long start = System.nanoTime();
  private final List<Progress> history = new ArrayList<>();
  private final List<String> messages = new ArrayList<>();
  private final StringBuilder output = new StringBuilder();
  private final Process process;
  private long peakBytes = PeakMemory.UNKNOWN;
  private volatile double startedAt = Double.POSITIVE_INFINITY;

  private ChildSolve(Process process) {
    this.process = process;
  }

  /** Runs {@code solve} with these arguments, under the options' time limit and cancellation. */
  static Exit run(List<String> arguments, SolveOptions options, long mostBytes) {
    try {
      Process process = new ProcessBuilder(command(arguments)).start();
      try {
        return new ChildSolve(process).watch(options, mostBytes);
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("A run could not be started: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for a run.", e);
    }
  }

  private static List<String> command(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // An agent, such as a debugger, belongs to this process alone.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> !argument.matches("-(java)?agent.*"))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.sddip.cli.Main"));
    command.addAll(List.of("solve", "--json", Monitor.OPTION));
    command.addAll(arguments);
    return command;
  }

  private Exit watch(SolveOptions options, long mostBytes)
      throws IOException, InterruptedException {
    Thread out = drain(process.inputReader(StandardCharsets.UTF_8), output::append);
    Thread err = drain(process.errorReader(StandardCharsets.UTF_8), this::hear);
    String killedFor = police(options, mostBytes);
    if (killedFor != null) {
      // Unlike the process's own method, this leaves its last lines to be read.
      process.toHandle().destroyForcibly();
    }
    int status = process.waitFor();
    out.join();
    err.join();
    double solving = Math.max(0, seconds() - startedAt);
    return new Exit(status, killedFor, output.toString(), messages, history, solving, peakBytes);
  }

  private void hear(String line) {
    if (line.equals(Monitor.STARTED)) {
      startedAt = seconds();
    } else {
      Monitor.decode(line).ifPresentOrElse(history::add, () -> messages.add(line));
    }
  }

  /** Waits for the process to end, and returns null; or returns why it must be killed. */
  private @Nullable String police(SolveOptions options, long mostBytes)
      throws IOException, InterruptedException {
    double cancelledAt = Double.POSITIVE_INFINITY;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peakBytes = Math.max(peakBytes, PeakMemory.of(process.toHandle()));
      if (options.cancelled().getAsBoolean()) {
        process.getOutputStream().close();
        cancelledAt = Math.min(cancelledAt, seconds());
      }
      double due =
          Double.isFinite(startedAt) ? startedAt + 1.05 * options.timeLimit() : START_UP_SECONDS;
      if (peakBytes > mostBytes) {
        return RunRecord.OUT_OF_MEMORY;
      } else if (seconds() > Math.min(due, cancelledAt) + GRACE_SECONDS) {
        return RunRecord.HUNG;
      }
    }
    return null;
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  private static Thread drain(BufferedReader reader, Consumer<String> lines) {
    Thread thread = new Thread(() -> reader.lines().forEach(lines), "sddip-compare");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
