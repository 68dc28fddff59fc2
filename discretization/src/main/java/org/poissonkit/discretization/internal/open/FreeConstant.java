package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.List;

/**
 * The constant in the potential of a net source, where λ = 0 and no wall is grounded. Along the
 * open axes that potential tends to {@code |x|/2}, {@code ln r/2π} or {@code −1/4πr}.
 *
 * <p>A quadrature over the waves misses it by a constant, since 1/k² is singular at zero. The miss
 * is the same for any function with that singularity, so it is measured on a sum of Yukawa symbols,
 * {@code Σ (−1)^j C(3, j)/(k² + jκ²)}, whose integral is known and which falls like k⁻⁸.
 */
final class FreeConstant {
  private static final int[] BINOMIALS = {1, -3, 3, -1};

  private FreeConstant() {}

  /**
   * What the Green's function of some rules lacks.
   *
   * @param spacings those of the rules' axes
   * @param kappa a wavenumber that every rule resolves, far below that of the shortest wave
   */
  static double of(List<Wavenumbers> rules, double[] spacings, double kappa) {
    double exact = 0;
    for (int j = 1; j < BINOMIALS.length; j++) {
      exact += BINOMIALS[j] * atOrigin(rules.size(), Math.sqrt(j) * kappa);
    }
    double[][] squares = new double[rules.size()][];
    Arrays.setAll(
        squares,
        axis ->
            Arrays.stream(rules.get(axis).angles())
                .map(angle -> Math.pow(angle / (spacings[axis] * kappa), 2))
                .toArray());
    double volume = Arrays.stream(spacings).reduce(1, (a, b) -> a * b);
    return volume * exact + sum(rules, squares, 0, 0) / (kappa * kappa);
  }

  /** Yukawa's Green's function less Laplace's, at the origin. */
  private static double atOrigin(int dimension, double kappa) {
    return switch (dimension) {
      case 1 -> -1 / (2 * kappa);
      case 2 ->
          (Math.log(kappa / 2) + org.apache.commons.math3.special.Gamma.GAMMA) / (2 * Math.PI);
      default -> kappa / (4 * Math.PI);
    };
  }

  /** The quadrature over some axes, where the earlier ones give q of k²/κ². */
  private static double sum(List<Wavenumbers> rules, double[][] squares, int axis, double q) {
    if (axis == squares.length) {
      return 6 / (q * (q + 1) * (q + 2) * (q + 3));
    }
    double[] weights = rules.get(axis).weights();
    double sum = 0;
    for (int node = 0; node < weights.length; node++) {
      sum += weights[node] * sum(rules, squares, axis + 1, q + squares[axis][node]);
    }
    return sum;
  }
}
