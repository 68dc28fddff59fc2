package org.poissonkit.study.internal;

import org.poissonkit.api.PoissonException;

/** Refusals as they read among many others. */
public final class Refusals {
  private Refusals() {}

  /** Advice to use another method is idle where the methods are being tried in turn. */
  public static String withoutAdvice(PoissonException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("; (use the (scheme|backend)|no other installed) .*", "");
  }
}
