package org.poissonkit.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poissonkit.discretization.Fraction;
import org.poissonkit.discretization.Stencil;

/**
 * The weights that some points of a stencil share, at equal spacing.
 *
 * @param offset from the centre; it stands for its mirror images too, and for its permutations if
 *     the stencil treats all axes alike
 * @param points how many points that makes
 * @param left the weight in h²L
 * @param right the weight in M
 */
public record Weight(List<Integer> offset, int points, Fraction left, Fraction right) {
  /** Copies the offset. */
  public Weight {
    offset = List.copyOf(offset);
  }

  /** The weights of a stencil, those nearest to the centre first. */
  public static List<Weight> of(Stencil stencil, int dimension) {
    Map<List<Integer>, Fraction> left = stencil.leftWeights(dimension);
    Map<List<Integer>, Fraction> right = stencil.rightWeights(dimension);
    List<Weight> weights =
        Stream.concat(left.keySet().stream(), right.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingInt(offset -> offset.stream().mapToInt(r -> r * r).sum()))
            .map(
                offset ->
                    new Weight(
                        offset,
                        1 << offset.stream().filter(r -> r != 0).count(),
                        left.getOrDefault(offset, Fraction.ZERO),
                        right.getOrDefault(offset, Fraction.ZERO)))
            .toList();
    if (!treatsAxesAlike(left) || !treatsAxesAlike(right)) {
      return weights;
    }
    Map<List<Integer>, Weight> merged = new LinkedHashMap<>();
    for (Weight weight : weights) {
      List<Integer> sorted = weight.offset.stream().sorted(Comparator.reverseOrder()).toList();
      merged.merge(
          sorted,
          new Weight(sorted, weight.points, weight.left, weight.right),
          (a, b) -> new Weight(sorted, a.points + b.points, a.left, a.right));
    }
    return List.copyOf(merged.values());
  }

  /** Swaps of the first axis with each of the others generate all permutations. */
  private static boolean treatsAxesAlike(Map<List<Integer>, Fraction> weights) {
    for (Map.Entry<List<Integer>, Fraction> weight : weights.entrySet()) {
      for (int axis = 1; axis < weight.getKey().size(); axis++) {
        List<Integer> swapped = new ArrayList<>(weight.getKey());
        Collections.swap(swapped, 0, axis);
        if (!weight.getValue().equals(weights.get(swapped))) {
          return false;
        }
      }
    }
    return true;
  }
}
