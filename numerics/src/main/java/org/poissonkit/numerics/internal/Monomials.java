package org.poissonkit.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The products of powers of x, y and z up to some total degree, in the order of their degrees. The
 * constant comes first, and then the linear terms by axis. Immutable.
 */
final class Monomials {
  private static final Map<Integer, Monomials> KNOWN = new ConcurrentHashMap<>();

  final int dimension;
  final int degree;

  /** For each axis and term, the exponent. */
  final int[][] exponents = new int[3][];

  /** The terms that have no z. */
  final int[] planar;

  /** For each term, the number of the same without its z, among the {@link #planar} ones. */
  final int[] withoutZ;

  private Monomials(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    List<int[]> terms = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int z = 0; z <= (dimension > 2 ? total : 0); z++) {
        for (int y = 0; y <= (dimension > 1 ? total - z : 0); y++) {
          terms.add(new int[] {total - y - z, y, z});
        }
      }
    }
    Arrays.setAll(exponents, axis -> terms.stream().mapToInt(term -> term[axis]).toArray());
    planar = IntStream.range(0, count()).filter(term -> exponents[2][term] == 0).toArray();
    withoutZ =
        terms.stream()
            .mapToInt(term -> number(Math.min(2, dimension), term[0], term[1], 0))
            .toArray();
  }

  static Monomials of(int dimension, int degree) {
    return KNOWN.computeIfAbsent(4 * degree + dimension, key -> new Monomials(dimension, degree));
  }

  /** The place of a term in the order, which is the same for every highest degree. */
  private static int number(int dimension, int x, int y, int z) {
    int total = x + y + z;
    return switch (dimension) {
      case 1 -> total;
      case 2 -> total * (total + 1) / 2 + y;
      default -> total * (total + 1) * (total + 2) / 6 + z * (2 * total + 3 - z) / 2 + y;
    };
  }

  int count() {
    return exponents[0].length;
  }

  int degree(int term) {
    return exponents[0][term] + exponents[1][term] + exponents[2][term];
  }

  /** The number of the product of two terms, among the monomials of twice the degree. */
  int product(int term, int other) {
    return number(
        dimension,
        exponents[0][term] + exponents[0][other],
        exponents[1][term] + exponents[1][other],
        exponents[2][term] + exponents[2][other]);
  }

  /** For each term p, {@code ofValue · p + ofSlopes · ∇p} at a position, by the product rule. */
  double[] at(double[] x, double ofValue, double[] ofSlopes) {
    double[] values = new double[count()];
    double[] sums = new double[count()];
    values[0] = 1;
    sums[0] = ofValue;
    for (int term = 1; term < values.length; term++) {
      int axis = exponents[0][term] > 0 ? 0 : exponents[1][term] > 0 ? 1 : 2;
      int factor =
          number(
              dimension,
              exponents[0][term] - (axis == 0 ? 1 : 0),
              exponents[1][term] - (axis == 1 ? 1 : 0),
              exponents[2][term] - (axis == 2 ? 1 : 0));
      values[term] = x[axis] * values[factor];
      sums[term] = x[axis] * sums[factor] + ofSlopes[axis] * values[factor];
    }
    return sums;
  }
}
