package org.poissonkit.embedded.internal;

import org.poissonkit.spi.Plugin;

/** Installs the backend {@code multigrid}. */
public final class MultigridPlugin extends Plugin {
  @Override
  protected void configure() {
    add(new Multigrid());
  }
}
