package org.poissonkit.sparse.internal;

import org.poissonkit.spi.Plugin;

/** Installs the backend {@code direct-sparse}. */
public final class SparsePlugin extends Plugin {
  @Override
  protected void configure() {
    add(new SparseBackend());
  }
}
