package org.poissonkit.discretization.internal.readings;

import org.poissonkit.discretization.internal.curved.CurvedSystem;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.internal.OffGrid;
import org.poissonkit.spi.internal.OffGridProvider;

/** Makes the {@link OffGrid} of any system. */
public final class OffGridFactory implements OffGridProvider {
  @Override
  public OffGrid of(DiscreteSystem system, int threads) {
    return system
        .structure(CurvedSystem.class)
        .map(CurvedSystem::offGrid)
        .orElseGet(() -> new SystemOffGrid(system, threads));
  }
}
