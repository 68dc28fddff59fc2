package org.poissonkit.spectral.internal.modes;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.ThreePointLine;

/**
 * {@code (D u)[i] = Σ d(j) u[i − j]} with an even d: a periodic operator that is the same at every
 * point. Whatever its order, the periodic sines and cosines are its eigenvectors.
 */
public final class Circulant {
  private Circulant() {}

  /** Whether an operator commutes with a shift and a reflection, as tried on random values. */
  public static boolean describes(LineOperator line) {
    if (!line.isPeriodic() || !line.isSingular() || line instanceof ThreePointLine) {
      return false;
    }
    int n = line.size();
    double[] noise = new SplittableRandom(1).doubles(n, -1, 1).toArray();
    return commutes(line, noise, i -> (i + 1) % n) && commutes(line, noise, i -> n - 1 - i);
  }

  private static boolean commutes(LineOperator line, double[] u, IntUnaryOperator permutation) {
    double[] permuted = new double[u.length];
    Arrays.setAll(permuted, i -> u[permutation.applyAsInt(i)]);
    double[] image = new double[u.length];
    double[] imageOfPermuted = new double[u.length];
    line.apply(u, image);
    line.apply(permuted, imageOfPermuted);
    double size = 0;
    double miss = 0;
    for (int i = 0; i < u.length; i++) {
      size = Math.max(size, Math.abs(image[i]));
      miss = Math.max(miss, Math.abs(imageOfPermuted[i] - image[permutation.applyAsInt(i)]));
    }
    return miss <= 1e-13 * size;
  }

  /** {@code −2 Σ d(j) sin²(jθ/2)}: as the d(j) sum to zero, this form does not cancel. */
  static double[] eigenvalues(LineOperator line) {
    int n = line.size();
    double[] pulse = new double[n];
    double[] d = new double[n];
    pulse[n / 2] = 1;
    line.apply(pulse, d);
    double[] eigenvalues = new double[n];
    for (int i = 0; i < n; i++) {
      if (Math.abs(d[i]) > 1e-20 * Math.abs(d[n / 2])) {
        long distance = Math.abs(i - n / 2);
        for (int k = 1; k < n; k++) {
          double sine = Math.sin(Math.PI * (distance * Math.min(k, n - k) % n) / n);
          eigenvalues[k] -= 2 * d[i] * sine * sine;
        }
      }
    }
    return eigenvalues;
  }
}
