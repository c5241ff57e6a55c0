package org.sddip.cli.internal.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.Bounds;
import org.sddip.Progress;
import org.sddip.SolveOptions;

/**
 * The link between {@code compare} and a solve that it started. Progress comes as it happens, on
 * standard error, so that it outlives a crash. The end of standard input cancels the solve, so that
 * none outlives its parent.
 */
public final class Monitor {
  /** The option of {@code solve} that asks for the link. */
  public static final String OPTION = "--monitored";

  /** The line by which a solve says that its start-up is over, and its clock begins. */
  static final String STARTED = "progress\tstarted";

  private static final String MARK = "progress\t";

  private Monitor() {}

  /** Sets up the solve's end of the link, and finishes its start-up. */
  public static void attach(SolveOptions.Builder options, PrintWriter err) {
    Thread reader = new Thread(Monitor::awaitEndOfInput, "sddip-monitor");
    reader.setDaemon(true);
    reader.start();
    BooleanSupplier interrupted = options.build().cancelled();
    options
        .cancelled(() -> interrupted.getAsBoolean() || !reader.isAlive())
        .listener(progress -> err.println(encode(progress)));
    WarmUp.run(options.build());
    err.println(STARTED);
  }

  static String encode(Progress progress) {
    Bounds bounds = progress.bounds();
    return MARK
        + Stream.of(
                progress.iteration(),
                bounds.lower(),
                bounds.upper(),
                progress.seconds(),
                progress.phase())
            .map(Object::toString)
            .collect(Collectors.joining("\t"));
  }

  /** Returns the progress that a line holds; nothing for other text, or a line cut short. */
  static Optional<Progress> decode(String line) {
    String[] fields = line.split("\t", 6);
    if (!line.startsWith(MARK) || fields.length < 6) {
      return Optional.empty();
    }
    Bounds bounds = new Bounds(Double.parseDouble(fields[2]), Double.parseDouble(fields[3]));
    return Optional.of(
        new Progress(
            fields[5], Integer.parseInt(fields[1]), bounds, Double.parseDouble(fields[4])));
  }

  private static void awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // A broken pipe is an end too.
    }
  }
}
