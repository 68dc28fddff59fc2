package org.poissonkit.api;

import org.jspecify.annotations.Nullable;

/** The input describes no problem that any method could solve. */
public final class InvalidInputException extends PoissonException {
  private static final long serialVersionUID = 1;

  /** The message names the cause, in lower case and with no full stop. */
  public InvalidInputException(String message) {
    super(message, null);
  }

  /** The same, with the failure that revealed it. */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
