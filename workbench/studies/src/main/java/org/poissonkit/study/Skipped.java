package org.poissonkit.study;

import org.poissonkit.api.Method;

/** A method that a study left out, on some levels or on all. */
public final class Skipped {
  private final Method method;
  private final String boundary;
  private final String level;
  private final String reason;
  private final boolean failed;

  Skipped(Method method, String boundary, String level, String reason, boolean failed) {
    this.method = method;
    this.boundary = boundary;
    this.level = level;
    this.reason = reason;
    this.failed = failed;
  }

  /** The method as it was asked for. */
  public Method method() {
    return method;
  }

  /** As in {@link Series#boundary}. */
  public String boundary() {
    return boundary;
  }

  /** The grid or the step that was left out, such as {@code 64x64}; empty for all. */
  public String level() {
    return level;
  }

  /** Why, in a sentence. */
  public String reason() {
    return reason;
  }

  /** Whether it was tried, and did not converge. */
  public boolean failed() {
    return failed;
  }

  @Override
  public String toString() {
    return method + (level.isEmpty() ? "" : " on " + level) + ": " + reason;
  }
}
