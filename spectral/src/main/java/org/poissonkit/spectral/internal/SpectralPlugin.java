package org.poissonkit.spectral.internal;

import org.poissonkit.spi.Plugin;

/** Installs the backend {@code spectral}. */
public final class SpectralPlugin extends Plugin {
  /** Called by the service loader. */
  public SpectralPlugin() {}

  @Override
  protected void configure() {
    add(new SpectralBackend());
  }
}
