package org.sddip;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Bad input or usage. The message says what is wrong and what to try, and is meant for the user.
 */
public final class InputException extends RuntimeException {
  /** Reports a fault. */
  public InputException(String message) {
    super(message);
  }

  /** Reports a fault in words that {@link String#format} fills in. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static InputException of(String format, @Nullable Object... values) {
    return new InputException(String.format(Locale.ROOT, format, values));
  }

  /** Reports a fault that another exception revealed. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
