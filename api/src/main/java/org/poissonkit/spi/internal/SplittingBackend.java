package org.poissonkit.spi.internal;

import org.poissonkit.spi.Backend;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.MarchingBackend;

/** A backend that steps one direction at a time, and so only approximates the θ-method. */
public interface SplittingBackend extends MarchingBackend {
  /** Whether a backend's steps of a system have a splitting error. In 1D they have none. */
  static boolean splits(Backend backend, DiscreteSystem system) {
    return backend instanceof SplittingBackend && system.problem().grid().dimension() > 1;
  }
}
