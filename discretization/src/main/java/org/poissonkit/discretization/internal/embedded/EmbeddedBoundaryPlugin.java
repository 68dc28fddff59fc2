package org.poissonkit.discretization.internal.embedded;

import org.poissonkit.spi.Plugin;

/** Installs the scheme {@code shortley-weller}. */
public final class EmbeddedBoundaryPlugin extends Plugin {
  @Override
  protected void configure() {
    add(new ShortleyWeller());
  }
}
