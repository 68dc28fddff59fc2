package org.poissonkit.spi.internal;

import java.util.Map;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Field;
import org.poissonkit.spi.Workers;

/** The structure of a system that finds the fluxes through its walls from its own equations. */
public interface FluxBalance {
  /**
   * The integral of {@code k ∂u/∂n}, out of the domain, over each face and each body, by name.
   *
   * @param divergence {@code ∇·(k∇u)} at the grid points, which is {@code f − λu} less any defect,
   *     point sources included
   */
  Map<String, Double> fluxes(Field u, Field divergence, BoundaryData boundary, Workers workers);
}
