package org.sddip;

/**
 * Bad input or usage. The message says what is wrong and what to try, and is meant for the user.
 */
public final class InputException extends RuntimeException {
  /** Reports a fault. */
  public InputException(String message) {
    super(message);
  }

  /** Reports a fault that another exception revealed. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
