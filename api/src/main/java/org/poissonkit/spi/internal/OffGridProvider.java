package org.poissonkit.spi.internal;

import org.poissonkit.spi.DiscreteSystem;

/**
 * The service behind {@link OffGrid#of}. The schemes' module provides it, as it knows the geometry.
 */
public interface OffGridProvider {
  OffGrid of(DiscreteSystem system, int threads);
}
