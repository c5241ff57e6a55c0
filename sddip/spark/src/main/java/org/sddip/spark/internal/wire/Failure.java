package org.sddip.spark.internal.wire;

import java.io.Serializable;
import java.util.Objects;
import org.sddip.InputException;

/** An exception as plain data, since its class may be a plug-in's or hold what cannot be sent. */
public record Failure(boolean badInput, String message, StackTraceElement[] trace)
    implements Serializable {
  public static Failure of(RuntimeException exception) {
    return new Failure(
        exception instanceof InputException,
        Objects.requireNonNullElseGet(exception.getMessage(), exception::toString),
        exception.getStackTrace());
  }

  /** Returns an exception that the user sees as they would the original. */
  public RuntimeException revive() {
    RuntimeException exception =
        badInput ? new InputException(message) : new IllegalStateException(message);
    exception.setStackTrace(trace);
    return exception;
  }
}
