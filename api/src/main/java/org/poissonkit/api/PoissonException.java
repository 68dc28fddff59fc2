package org.poissonkit.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure whose message is written for the person who posed the problem. The message is the
 * {@link #reason}, and then the {@link #advice} after a semicolon. A program should read those and
 * the {@link #subject}, and not take the message apart.
 */
public abstract class PoissonException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private @Nullable String subject;
  private @Nullable String context;
  private @Nullable String advice;

  /** A failure with its reason, and perhaps the failure that revealed it. */
  protected PoissonException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /**
   * The part of the input that is at fault, if one is. It is named as the message names it, such as
   * {@code lambda}, {@code the data on x_min}, a file, or a component that refuses.
   */
  public Optional<String> subject() {
    return Optional.ofNullable(subject);
  }

  /** What is wrong. */
  public String reason() {
    return (context == null ? "" : context) + super.getMessage();
  }

  /** What to do instead, if that is known. */
  public Optional<String> advice() {
    return Optional.ofNullable(advice);
  }

  /** Sets the subject, and returns this failure. */
  public PoissonException about(String part) {
    subject = part;
    return this;
  }

  /**
   * Puts words before the reason that say where or when it arose, such as "at t = 2, ", and returns
   * this failure.
   */
  public PoissonException prefix(String words) {
    context = context == null ? words : words + context;
    return this;
  }

  /** Adds to the advice, and returns this failure. */
  public PoissonException advise(String words) {
    advice = advice == null ? words : advice + "; " + words;
    return this;
  }

  @Override
  public String getMessage() {
    return advice == null ? reason() : reason() + "; " + advice;
  }
}
