package org.poissonkit.api;

import java.util.Locale;

/** The two implementations of a backend's inner loops. They agree to round-off. */
public enum Kernels {
  /** The Vector API, which needs {@code --add-modules jdk.incubator.vector}. */
  VECTOR,
  /** Plain Java. */
  PORTABLE;

  private static final boolean HAS_VECTOR_MODULE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Whether this JVM can run these kernels. */
  public boolean isAvailable() {
    return this == PORTABLE || HAS_VECTOR_MODULE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
