package org.poissonkit.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.poissonkit.analysis.internal.SchemeSymbol;

/**
 * The points per wavelength, {@code 2π/(|k| h)}, that a scheme needs for a given relative error. If
 * f is a wave with at least that many points per wavelength, the relative error of u is at most the
 * given one. The effect of boundaries is left out.
 *
 * @param error the relative error
 * @param alongAxis the points needed along the worst of the axes
 * @param worst the points needed in the worst of all directions
 * @param worstDirection that direction, in the smallest whole numbers, such as (1, 1, 0)
 */
public record ResolvingPower(
    double error, double alongAxis, double worst, List<Integer> worstDirection) {
  /**
   * The directions that are searched are the vectors of non-negative integers with this sum. They
   * include every axis and diagonal.
   */
  private static final int DIRECTION_SUM = 12;

  private static final double SCAN_START = 1e-3;
  private static final double SCAN_RATIO = 1.06;

  /** Copies the direction. */
  public ResolvingPower {
    worstDirection = List.copyOf(worstDirection);
  }

  static ResolvingPower of(SchemeSymbol symbol, double error) {
    double alongAxis = 0;
    double worst = 0;
    List<Integer> worstDirection = List.of();
    for (List<Integer> direction : directions(symbol.dimension(), DIRECTION_SUM)) {
      double points = 2 * Math.PI / highestResolved(symbol, direction, error);
      if (direction.contains(DIRECTION_SUM)) {
        alongAxis = Math.max(alongAxis, points);
      }
      // Of directions that differ by round-off alone, the first is kept.
      if (points > worst * (1 + 1e-7)) {
        worst = points;
        worstDirection = direction;
      }
    }
    int divisor = worstDirection.stream().reduce(0, ArithmeticUtils::gcd);
    return new ResolvingPower(
        error,
        alongAxis,
        Math.max(worst, alongAxis),
        worstDirection.stream().map(component -> component / divisor).toList());
  }

  private static List<List<Integer>> directions(int dimension, int sum) {
    if (dimension == 1) {
      return List.of(List.of(sum));
    }
    List<List<Integer>> directions = new ArrayList<>();
    for (int first = sum; first >= 0; first--) {
      for (List<Integer> rest : directions(dimension - 1, sum - first)) {
        directions.add(Stream.concat(Stream.of(first), rest.stream()).toList());
      }
    }
    return directions;
  }

  /** Scans upwards, as the error need not be monotonic, and bisects the first step that fails. */
  private static double highestResolved(
      SchemeSymbol symbol, List<Integer> direction, double error) {
    double length = Math.sqrt(direction.stream().mapToInt(c -> c * c).sum());
    DoublePredicate resolved =
        k -> symbol.error(direction.stream().mapToDouble(c -> k * c / length).toArray()) <= error;
    double shortestWave = Math.PI * length / Collections.max(direction);
    double low = 0;
    double high = SCAN_START;
    while (low < shortestWave && resolved.test(high)) {
      low = high;
      high = Math.min(shortestWave, high * SCAN_RATIO);
    }
    for (int halving = 0; halving < 40; halving++) {
      double middle = (low + high) / 2;
      if (resolved.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
