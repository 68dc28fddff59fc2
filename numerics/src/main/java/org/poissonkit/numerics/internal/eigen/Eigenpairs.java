package org.poissonkit.numerics.internal.eigen;

import java.util.SplittableRandom;
import org.poissonkit.numerics.internal.Dense;

/**
 * {@code D = X Λ X⁻¹}. If D maps constants to zero, then the first eigenvalue is exactly zero and
 * its vector is exactly one.
 *
 * @param values the eigenvalues
 * @param vectors the eigenvectors, one in each row: the transpose of X
 * @param duals X⁻¹, whose rows are the left eigenvectors
 */
@SuppressWarnings("ArrayRecordComponent") // Tables, never compared.
public record Eigenpairs(double[] values, double[][] vectors, double[][] duals) {
  private static final double ACCEPTABLE = 1e-10;

  /**
   * Returns these pairs, after checking that a random vector equals its expansion in them.
   *
   * @param weights those of the norm in which the error is measured, which sum to one
   * @throws ArithmeticException if the vectors are dependent or inaccurate
   */
  Eigenpairs checked(double[] weights) {
    int n = values.length;
    double[] rest = new SplittableRandom(1).doubles(n, -1, 1).toArray();
    double[] coefficients = new double[n];
    for (int k = 0; k < n; k++) {
      coefficients[k] = -Dense.dot(duals[k], rest, 0, n);
    }
    Dense.addRows(coefficients, vectors, n, rest);
    double square = 0;
    for (int i = 0; i < n; i++) {
      square += weights[i] * rest[i] * rest[i];
    }
    if (!(Math.sqrt(square) <= ACCEPTABLE)) {
      throw new ArithmeticException("its eigenvectors cannot be found accurately");
    }
    return this;
  }

  /** One step of Gram–Schmidt for each k in a range: {@code x −= (measures[k] · x) parts[k]}. */
  static void removeParts(double[] x, double[][] measures, double[][] parts, int from, int to) {
    for (int k = from; k < to; k++) {
      Dense.add(-Dense.dot(measures[k], x, 0, x.length), parts[k], x, 0, x.length);
    }
  }

  /** The first of the sorted values that lies within some distance of value k. */
  static int firstWithin(double[] values, int k, double distance) {
    int first = k;
    while (first > 0 && Math.abs(values[k] - values[first - 1]) <= distance) {
      first--;
    }
    return first;
  }

  static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** Fills the starting vector of an inverse iteration. */
  static void randomise(double[] x, SplittableRandom random) {
    for (int i = 0; i < x.length; i++) {
      x[i] = random.nextDouble() - 0.5;
    }
  }
}
