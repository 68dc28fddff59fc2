package org.poissonkit.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The products of powers of x, y and z up to some total degree: the constant, the linear terms by
 * axis, and the rest by degree. Immutable.
 */
final class Monomials {
  private static final Map<Integer, Monomials> KNOWN = new ConcurrentHashMap<>();

  private final List<List<Integer>> powers = new ArrayList<>();

  /** For each term and axis, the term that has one power less along it, or −1. */
  private final int[][] lower;

  /** For each pair of terms, the number of their product among all that differ. */
  private final int[][] products;

  private final int distinct;

  private Monomials(int dimension, int degree) {
    for (int total = 0; total <= degree; total++) {
      for (int z = 0; z <= (dimension > 2 ? total : 0); z++) {
        for (int y = 0; y <= (dimension > 1 ? total - z : 0); y++) {
          powers.add(List.of(total - y - z, y, z));
        }
      }
    }
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    products = new int[powers.size()][powers.size()];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j < products.length; j++) {
        List<Integer> a = powers.get(i);
        List<Integer> b = powers.get(j);
        List<Integer> sum = List.of(a.get(0) + b.get(0), a.get(1) + b.get(1), a.get(2) + b.get(2));
        numbers.putIfAbsent(sum, numbers.size());
        products[i][j] = numbers.getOrDefault(sum, 0);
      }
    }
    distinct = numbers.size();
    lower =
        powers.stream()
            .map(
                n ->
                    new int[] {
                      powers.indexOf(List.of(n.get(0) - 1, n.get(1), n.get(2))),
                      powers.indexOf(List.of(n.get(0), n.get(1) - 1, n.get(2))),
                      powers.indexOf(List.of(n.get(0), n.get(1), n.get(2) - 1))
                    })
            .toArray(int[][]::new);
  }

  static Monomials of(int dimension, int degree) {
    return KNOWN.computeIfAbsent(4 * degree + dimension, key -> new Monomials(dimension, degree));
  }

  int count() {
    return lower.length;
  }

  int degree(int term) {
    return powers.get(term).stream().mapToInt(Integer::intValue).sum();
  }

  /** A number below {@link #products} that two pairs of terms share if their products are equal. */
  int product(int term, int other) {
    return products[term][other];
  }

  int products() {
    return distinct;
  }

  /** For each term, its values at some positions, which are given axis by axis. */
  double[][] at(double[][] coordinates) {
    double[][] values = new double[count()][];
    Arrays.setAll(values, term -> new double[coordinates[0].length]);
    Arrays.fill(values[0], 1);
    for (int term = 1; term < values.length; term++) {
      int axis = firstAxis(term);
      multiply(values[lower[term][axis]], coordinates[axis], values[term]);
    }
    return values;
  }

  /** For each term p, {@code ofValue · p + ofSlopes · ∇p} at a position, by the product rule. */
  double[] at(double[] x, double ofValue, double[] ofSlopes) {
    double[] values = new double[count()];
    double[] sums = new double[count()];
    values[0] = 1;
    sums[0] = ofValue;
    for (int term = 1; term < values.length; term++) {
      int axis = firstAxis(term);
      int factor = lower[term][axis];
      values[term] = x[axis] * values[factor];
      sums[term] = x[axis] * sums[factor] + ofSlopes[axis] * values[factor];
    }
    return sums;
  }

  private int firstAxis(int term) {
    return lower[term][0] >= 0 ? 0 : lower[term][1] >= 0 ? 1 : 2;
  }

  /** Multiplies two arrays, element by element. */
  static void multiply(double[] x, double[] y, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = x[i] * y[i];
    }
  }
}
