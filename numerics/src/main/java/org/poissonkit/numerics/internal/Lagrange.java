package org.poissonkit.numerics.internal;

/** Weights of the polynomial through equally spaced samples. */
public final class Lagrange {
  private Lagrange() {}

  /** Weights w such that {@code Σ w[m] f(m)}, over m from 0, is a derivative of f at x. */
  public static double[] weights(int samples, double x, int derivative) {
    double[] weights = new double[samples];
    for (int m = 0; m < samples; m++) {
      // The derivatives at x of the product of (t − other), built up factor by factor by Leibniz's
      // rule. At whole and half-whole x every step is exact.
      double[] product = new double[derivative + 1];
      product[0] = 1;
      double denominator = 1;
      for (int other = 0; other < samples; other++) {
        if (other != m) {
          for (int d = derivative; d >= 0; d--) {
            product[d] = product[d] * (x - other) + (d > 0 ? d * product[d - 1] : 0);
          }
          denominator *= m - other;
        }
      }
      weights[m] = product[derivative] / denominator;
    }
    return weights;
  }

  /** Two more than the order: with one more only, the observed order is less steady. */
  public static int samplesFor(int order, int available) {
    return Math.min(order + 2, available);
  }
}
