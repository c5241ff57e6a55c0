package org.sddip.cli.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns the first Ctrl-C, or request to terminate, into a flag. A later one ends the program. */
public final class Interruption {
  private static final int ABANDONED = 130;

  /** Wrappers such as timeout send one signal twice: to the process, and to its group. */
  private static final long ECHO_NANOS = TimeUnit.SECONDS.toNanos(1);

  private volatile boolean raised;
  private long raisedAt;
  private boolean watching;

  /** Starts to catch the signals, and returns the flag. */
  public synchronized BooleanSupplier watch() {
    if (!watching) {
      watching = true;
      List.of("INT", "TERM").forEach(this::catchSignal);
    }
    return () -> raised;
  }

  private synchronized void onSignal() {
    if (!raised) {
      raisedAt = System.nanoTime();
      raised = true;
      System.err.println("Stopping with the best result so far. Press Ctrl-C again to abandon it.");
    } else if (System.nanoTime() - raisedAt > ECHO_NANOS) {
      System.exit(ABANDONED);
    }
  }

  // A shutdown hook would be too late: other hooks tear down what the solve still needs. Signal is
  // reached by reflection because naming it draws a compiler warning that cannot be suppressed.
  private void catchSignal(String name) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Runnable action = this::onSignal;
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      System.err.println("warning: SIG" + name + " will end the program without a result.");
    }
  }
}
