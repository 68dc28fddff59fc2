package org.poissonkit.discretization.internal.immersed;

import org.poissonkit.numerics.internal.Dense;

/**
 * A value as a weighted sum of u at some points and of one piece of boundary data.
 *
 * @param points positions in a field's array, which several sums may share
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Weights(int[] points, double[] ofPoints, double ofData) {
  /** The part that comes from u. */
  double of(double[] u) {
    return Dense.gatheredDot(ofPoints, points, u, 0, points.length);
  }
}
