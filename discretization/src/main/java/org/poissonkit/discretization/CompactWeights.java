package org.poissonkit.discretization;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.poissonkit.api.InvalidInputException;

/**
 * Converts between a stencil's polynomials and its weights at equal spacing, in exact arithmetic.
 */
final class CompactWeights {
  private CompactWeights() {}

  /** The weights at h = 1. {@code D^p} has the weight {@code (−1)^(p−r) C(2p, p−r)} at offset r. */
  static Map<List<Integer>, Fraction> of(StencilPolynomial polynomial, int dimension) {
    Comparator<List<Integer>> nearestFirst =
        Comparator.comparingInt(offset -> offset.stream().mapToInt(r -> r * r).sum());
    Map<List<Integer>, Fraction> weights =
        new TreeMap<>(nearestFirst.thenComparing(Object::toString, Comparator.reverseOrder()));
    polynomial
        .inDimension(dimension)
        .terms()
        .forEach(
            (m, coefficient) -> {
              for (int r = 0; r <= m.dx(); r++) {
                for (int s = 0; s <= m.dy(); s++) {
                  for (int t = 0; t <= m.dz(); t++) {
                    long count = weight(m.dx(), r) * weight(m.dy(), s) * weight(m.dz(), t);
                    weights.merge(
                        List.of(r, s, t).subList(0, dimension),
                        coefficient.times(Fraction.of(count, 1)),
                        Fraction::plus);
                  }
                }
              }
            });
    weights.values().removeIf(Fraction::isZero);
    return Collections.unmodifiableMap(weights);
  }

  private static long weight(int power, int offset) {
    return ((power - offset) % 2 == 0 ? 1 : -1)
        * CombinatoricsUtils.binomialCoefficient(2 * power, power - offset);
  }

  /** The highest dimension in which the weights of L sum to zero, or 3 if there is none. */
  static int dimensionOf(List<Fraction> left, List<Fraction> right) {
    if (left.isEmpty() || right.isEmpty() || left.size() > 4 || right.size() > 4) {
      throw new InvalidInputException(
          "a list of weights has 1 to 4 entries: centre, face, edge and corner");
    }
    for (int dimension = 3;
        dimension >= Math.max(1, Math.max(lastNonZero(left), lastNonZero(right)));
        dimension--) {
      if (toPolynomial(left, dimension).where(m -> m.degree() == 0).terms().isEmpty()) {
        return dimension;
      }
    }
    return 3;
  }

  private static int lastNonZero(List<Fraction> weights) {
    return IntStream.range(0, weights.size()).filter(i -> !weights.get(i).isZero()).max().orElse(0);
  }

  /**
   * The two neighbours along an axis sum to {@code 2 + h² D}. A face, edge or corner neighbour is
   * one step away along one, two or three axes, so each set of axes gives one product.
   */
  static StencilPolynomial toPolynomial(List<Fraction> weights, int dimension) {
    StencilPolynomial sum = StencilPolynomial.ZERO;
    for (int axes = 0; axes < 1 << dimension; axes++) {
      int steps = Integer.bitCount(axes);
      StencilPolynomial term =
          StencilPolynomial.constant(steps < weights.size() ? weights.get(steps) : Fraction.ZERO);
      for (int axis = 0; axis < dimension; axis++) {
        if ((axes >> axis & 1) == 1) {
          term =
              term.times(
                  StencilPolynomial.constant(2, 1)
                      .plus(
                          StencilPolynomial.spacing(0)
                              .power(2)
                              .times(StencilPolynomial.difference(axis))));
        }
      }
      sum = sum.plus(term);
    }
    return sum;
  }
}
