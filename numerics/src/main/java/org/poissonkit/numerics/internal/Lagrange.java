package org.poissonkit.numerics.internal;

import java.util.Arrays;

/** Weights of the polynomial through some samples. */
public final class Lagrange {
  private Lagrange() {}

  /** As {@link #weights(double[], double, int)}, for samples at 0, 1, 2 and so on. */
  public static double[] weights(int samples, double x, int derivative) {
    double[] nodes = new double[samples];
    Arrays.setAll(nodes, m -> m);
    return weights(nodes, x, derivative);
  }

  /** Weights w such that {@code Σ w[m] f(nodes[m])} is a derivative of f at x. */
  public static double[] weights(double[] nodes, double x, int derivative) {
    double[] weights = new double[nodes.length];
    for (int m = 0; m < nodes.length; m++) {
      // The derivatives at x of the product of (t − node), built up factor by factor by Leibniz's
      // rule. Every step is exact if the nodes are integers and x is a multiple of 1/2.
      double[] product = new double[derivative + 1];
      product[0] = 1;
      double denominator = 1;
      for (int other = 0; other < nodes.length; other++) {
        if (other != m) {
          for (int d = derivative; d >= 0; d--) {
            product[d] = product[d] * (x - nodes[other]) + (d > 0 ? d * product[d - 1] : 0);
          }
          denominator *= nodes[m] - nodes[other];
        }
      }
      weights[m] = product[derivative] / denominator;
    }
    return weights;
  }

  /**
   * The number of samples in a one-sided formula: the order plus two, if that many are available.
   * With one sample fewer, the observed order is less steady.
   */
  public static int samplesFor(int order, int available) {
    return Math.min(order + 2, available);
  }
}
