package org.poissonkit.spectral.internal.modes;

/** {@code Σ w(i) x(i)}, with weights that sum to one. */
public final class WeightedMean {
  private WeightedMean() {}

  /** Subtracts its mean from the contiguous line that starts somewhere, and returns that mean. */
  public static double remove(double[] weights, double[] x, int at) {
    double total = 0;
    // The second round removes the round-off of the first, which a large mean leaves behind.
    for (int round = 0; round < 2; round++) {
      double mean = 0;
      for (int i = 0; i < weights.length; i++) {
        mean += weights[i] * x[at + i];
      }
      for (int i = 0; i < weights.length; i++) {
        x[at + i] -= mean;
      }
      total += mean;
    }
    return total;
  }
}
