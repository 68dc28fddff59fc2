package org.poissonkit.numerics.internal.transform;

/**
 * Roots of unity. Angles are reduced in integer arithmetic, so they stay accurate on a long line.
 */
final class Roots {
  private Roots() {}

  /** {@code cos(2πk/n)}. */
  static double cos(long k, long n) {
    long turn = Math.floorMod(k, n);
    long quarters = 4 * Math.min(turn, n - turn);
    long acute = Math.min(quarters, 2 * n - quarters);
    double size =
        2 * acute <= n
            ? Math.cos(Math.PI / 2 * acute / n)
            : Math.sin(Math.PI / 2 * (n - acute) / n);
    return quarters > n ? -size : size;
  }

  /** {@code sin(2πk/n)}. */
  static double sin(long k, long n) {
    return cos(4 * k - n, 4 * n);
  }

  /** The real matrix that multiplies a complex value by {@code exp(−2πi k/n)}. */
  static double[] rotation(long k, long n) {
    double cos = cos(k, n);
    double sin = sin(k, n);
    return new double[] {cos, sin, -sin, cos};
  }
}
