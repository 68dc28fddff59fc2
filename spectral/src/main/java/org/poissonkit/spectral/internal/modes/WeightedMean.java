package org.poissonkit.spectral.internal.modes;

/** {@code Σ w(i) x(i)}, with weights that sum to one. */
public final class WeightedMean {
  private WeightedMean() {}

  /** Subtracts the mean from the line that starts at {@code x[at]}, and returns that mean. */
  public static double remove(double[] weights, double[] x, int at) {
    double total = 0;
    // Subtracting a large mean leaves a rounding error, which the second round removes.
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
