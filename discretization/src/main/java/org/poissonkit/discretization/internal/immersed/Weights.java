package org.poissonkit.discretization.internal.immersed;

/**
 * A value as a weighted sum of u at some points and of one piece of boundary data.
 *
 * @param points positions in a field's array, which several sums may share
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Weights(int[] points, double[] ofPoints, double ofData) {
  /** The part that comes from u. */
  double of(double[] u) {
    double even = 0;
    double odd =
        points.length % 2 == 0 ? 0 : ofPoints[points.length - 1] * u[points[points.length - 1]];
    for (int n = 0; n < points.length - 1; n += 2) {
      even += ofPoints[n] * u[points[n]];
      odd += ofPoints[n + 1] * u[points[n + 1]];
    }
    return even + odd;
  }
}
