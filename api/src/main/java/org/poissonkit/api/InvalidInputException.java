package org.poissonkit.api;

import org.jspecify.annotations.Nullable;

/** The input describes no problem that any method could solve. */
public final class InvalidInputException extends PoissonException {
  private static final long serialVersionUID = 1;

  public InvalidInputException(String message) {
    super(message, null);
  }

  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
