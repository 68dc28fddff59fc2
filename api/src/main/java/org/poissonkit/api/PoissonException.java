package org.poissonkit.api;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the person who posed the problem. */
public abstract class PoissonException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure with a message, and perhaps the one that revealed it. */
  protected PoissonException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
