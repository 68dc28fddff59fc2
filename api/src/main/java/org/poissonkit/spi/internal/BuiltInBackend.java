package org.poissonkit.spi.internal;

import org.poissonkit.spi.Backend;

/**
 * A backend of PoissonKit's own. It throws rather than leave NaN or infinity in a solution, so its
 * results need not be checked as a plug-in's are.
 */
public interface BuiltInBackend extends Backend {
  /**
   * The fewest bytes that it needs for each unknown of an irregular domain; infinite if it solves
   * no such domain.
   */
  default double bytesPerUnknown() {
    return Double.POSITIVE_INFINITY;
  }
}
