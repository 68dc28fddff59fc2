package org.poissonkit.discretization.internal.open;

import java.util.List;

/** The eigenvectors of the second difference along a {@link PaddedAxis}. Immutable. */
interface AxisModes {
  /**
   * The values of the modes on some layer across the axis, which are zero outside a range of modes.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Layer(double[] values, int from, int to) {}

  /** Not a copy. */
  double[] eigenvalues();

  /** The layers at the free faces. */
  List<Layer> layers();

  /** Turns each row of points into a row of modes, in a plane from the {@link PlanePool}. */
  double[][] forward(double[][] points);

  /** The inverse of {@link #forward}. */
  double[][] backward(double[][] modes);
}
