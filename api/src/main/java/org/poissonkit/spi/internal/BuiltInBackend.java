package org.poissonkit.spi.internal;

import org.poissonkit.spi.Backend;

/**
 * A backend of PoissonKit's own. It throws rather than leave NaN or infinity in a solution, so its
 * results are spared the pass over the field that a plug-in's get.
 */
public interface BuiltInBackend extends Backend {
  /** The fewest bytes that it needs for each unknown of a domain; infinite if it takes none. */
  default double bytesPerUnknown() {
    return Double.POSITIVE_INFINITY;
  }
}
