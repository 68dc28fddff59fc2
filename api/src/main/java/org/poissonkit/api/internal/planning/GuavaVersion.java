package org.poissonkit.api.internal.planning;

import java.security.CodeSource;
import java.util.Arrays;
import java.util.Optional;

/** Tells a failure of discovery that Guava caused from one that a plug-in did. */
public final class GuavaVersion {
  private GuavaVersion() {}

  /**
   * What is wrong with the Guava that a class loader supplies, if anything. Guice 7 declares that
   * it needs Guava 31, and calls {@code buildOrThrow}, which came with that version. A program's
   * other dependencies can put an older one first.
   */
  public static Optional<String> fault(ClassLoader loader) {
    String need = "PoissonKit uses Guice, which needs Guava 31 or newer, but ";
    Class<?> builder;
    try {
      builder = Class.forName("com.google.common.collect.ImmutableMap$Builder", false, loader);
    } catch (ClassNotFoundException e) {
      return Optional.of(need + "none is on the class path; add com.google.guava:guava");
    }
    if (Arrays.stream(builder.getMethods()).anyMatch(m -> m.getName().equals("buildOrThrow"))) {
      return Optional.empty();
    }
    CodeSource source = builder.getProtectionDomain().getCodeSource();
    return Optional.of(
        need
            + "an older Guava was loaded"
            + (source == null ? "" : " from " + source.getLocation())
            + "; put a newer com.google.guava:guava first on the class path");
  }
}
