package org.poissonkit.adi;

import org.poissonkit.spi.Plugin;

/** Installs the backend {@code adi} and its schedules. */
public final class AdiPlugin extends Plugin {
  @Override
  protected void configure() {
    add(new AdiBackend());
    Schedules.builtIn().forEach(this::add);
  }
}
