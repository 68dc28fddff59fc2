package org.poissonkit.discretization.internal.open;

import java.util.stream.DoubleStream;

/**
 * A quadrature for {@code ∫ F(θ) cos(mθ) dθ/π} over (0, π), where m is an offset in cells and F the
 * reciprocal of a stencil's symbol. Such an F may be singular at θ = 0, or nearly so.
 *
 * <p>It is the midpoint rule in {@code s = (n θ + K ln tan(θ/4))/2π}. The first term resolves the
 * cosine, and the second crowds the nodes towards zero in a geometric progression. The error is
 * about {@code exp(−πK/2)}.
 *
 * @param angles θ at each node, the largest first
 * @param weights which sum to one
 */
@SuppressWarnings("ArrayRecordComponent") // A table, never compared.
record Wavenumbers(double[] angles, double[] weights) {

  /** What n exceeds the longest offset by, for the poles of F that lie far from zero. */
  private static final int MARGIN = 6;

  /**
   * The rule for offsets up to some length.
   *
   * @param crowding K
   * @param least the endless nodes below this angle are merged into one, of the same mean square
   */
  static Wavenumbers of(int longestOffset, double crowding, double least) {
    double n = longestOffset + MARGIN;
    DoubleStream.Builder angles = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    double tail = 0;
    double tailSquares = 0;
    double angle = Math.PI;
    for (int node = 0; angle > 1e-17 * least; node++) {
      angle = solve(n, crowding, -2 * Math.PI * (node + 0.5), angle);
      double weight = 2 / slope(n, crowding, angle);
      if (angle >= least) {
        angles.add(angle);
        weights.add(weight);
      } else {
        tail += weight;
        tailSquares += weight * Math.pow(angle / least, 2);
      }
    }
    return new Wavenumbers(
        angles.add(least * Math.sqrt(tailSquares / tail)).build().toArray(),
        weights.add(tail).build().toArray());
  }

  /** Newton's method in ln θ, in which s is convex. */
  private static double solve(double n, double crowding, double target, double above) {
    double angle = above;
    for (int step = 0; step < 8; step++) {
      double miss = n * (angle - Math.PI) + crowding * Math.log(Math.tan(angle / 4)) - target;
      angle *= Math.exp(-miss / (angle * slope(n, crowding, angle)));
    }
    return angle;
  }

  private static double slope(double n, double crowding, double angle) {
    return n + crowding / (2 * Math.sin(angle / 2));
  }

  int count() {
    return angles.length;
  }
}
