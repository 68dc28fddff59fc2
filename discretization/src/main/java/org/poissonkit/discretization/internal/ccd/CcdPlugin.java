package org.poissonkit.discretization.internal.ccd;

import org.poissonkit.spi.Plugin;

/** Installs the scheme {@code ccd6}. */
public final class CcdPlugin extends Plugin {
  @Override
  protected void configure() {
    add(new CombinedCompact());
  }
}
