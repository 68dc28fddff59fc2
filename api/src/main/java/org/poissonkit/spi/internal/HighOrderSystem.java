package org.poissonkit.spi.internal;

import org.poissonkit.numerics.internal.krylov.LinearOperator;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/**
 * The structure of a system of high order that a second-order one on the same grid can
 * precondition.
 */
public interface HighOrderSystem {
  /** A, on vectors of the unknowns, with work arrays of its own. */
  LinearOperator operator(Workers workers);

  /**
   * The second-order system of the same problem. It has a {@link Network} or a {@link
   * org.poissonkit.spi.Lattice}.
   */
  DiscreteSystem secondOrder();

  /**
   * Whether the grid resolves every wall. Only then are the system's time steps known to be stable.
   */
  boolean isResolved();
}
