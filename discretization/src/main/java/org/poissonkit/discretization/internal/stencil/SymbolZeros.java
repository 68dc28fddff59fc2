package org.poissonkit.discretization.internal.stencil;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.Polynomial;

/**
 * Finds a wave other than the constant that an operator maps to zero. A wave is given by {@code s =
 * sin²(kh/2)} along each axis, so that {@code D = −4s/h²} and all the waves of a grid fill the unit
 * box.
 *
 * <p>The search samples the box and then descends from the lowest sample, so it also finds a symbol
 * that touches zero without changing its sign.
 */
public final class SymbolZeros {
  private static final int SAMPLES_PER_DEGREE = 6;
  private static final double VANISHING = 1e-11;
  private static final int MOST_DESCENTS = 2000;

  private SymbolZeros() {}

  /** The wavenumbers kh/π at which L vanishes, for an L that is consistent with the Laplacian. */
  public static Optional<List<Double>> ofLeft(Polynomial left, Grid grid) {
    return ofHelmholtz(left, 0, grid);
  }

  /** The same for {@code L + λM}, where λ ≤ 0. */
  public static Optional<List<Double>> ofHelmholtz(Polynomial operator, double lambda, Grid grid) {
    Polynomial plain = Polynomial.sumOfLines(grid.dimension(), lambda);
    return find(s -> at(operator, grid, s) / at(plain, grid, s), degrees(operator, grid));
  }

  /** The wavenumbers kh/π at which M vanishes. */
  public static Optional<List<Double>> ofRight(Polynomial right, Grid grid) {
    return find(s -> at(right, grid, s), degrees(right, grid));
  }

  /**
   * The wavenumbers kh/π of a zero, if there is one.
   *
   * @param symbol a function of s that tends to 1 at the origin, where it is never evaluated
   * @param degrees its degree along each axis, or that of a polynomial that resembles it
   */
  public static Optional<List<Double>> find(ToDoubleFunction<double[]> symbol, int[] degrees) {
    // A function that is linear along an axis has its minimum at one end, so a compact stencil
    // needs only 7 samples.
    int[] intervals = IntStream.of(degrees).map(d -> d <= 1 ? 1 : SAMPLES_PER_DEGREE * d).toArray();
    double[] lowest = lowestSample(symbol, intervals);
    if (IntStream.of(intervals).anyMatch(count -> count > 1)) {
      lowest = descend(symbol, lowest);
    }
    double least = symbol.applyAsDouble(lowest);
    if (least > VANISHING) {
      return Optional.empty();
    }
    double[] zero = least < -VANISHING ? crossing(symbol, lowest) : lowest;
    return Optional.of(
        DoubleStream.of(zero).map(s -> 2 * Math.asin(Math.sqrt(s)) / Math.PI).boxed().toList());
  }

  /** Such as {@code kh = (1, 0.667) pi}. */
  public static String describe(List<Double> wavenumbers) {
    return wavenumbers.stream()
        .map(k -> String.format(Locale.ROOT, "%.3f", k).replaceFirst("\\.?0+$", ""))
        .collect(Collectors.joining(", ", "kh = (", ") pi"));
  }

  private static double[] lowestSample(ToDoubleFunction<double[]> symbol, int[] intervals) {
    int count = IntStream.of(intervals).reduce(1, (product, n) -> product * (n + 1));
    double[] lowest = new double[intervals.length];
    double least = Double.NaN;
    for (int sample = 1; sample < count; sample++) {
      double[] s = new double[intervals.length];
      int rest = sample;
      for (int axis = 0; axis < s.length; axis++) {
        s[axis] = (double) (rest % (intervals[axis] + 1)) / intervals[axis];
        rest /= intervals[axis] + 1;
      }
      double value = symbol.applyAsDouble(s);
      if (!(value >= least)) {
        least = value;
        lowest = s;
      }
    }
    return lowest;
  }

  /** Compass search: step along an axis while that helps, and otherwise halve the step. */
  private static double[] descend(ToDoubleFunction<double[]> symbol, double[] start) {
    double[] lowest = start;
    double least = symbol.applyAsDouble(start);
    double step = 0.1;
    for (int round = 0; round < MOST_DESCENTS && step > 1e-9 && least > 0; round++) {
      double before = least;
      for (int move = 0; move < 2 * start.length; move++) {
        double[] s = lowest.clone();
        s[move / 2] = Math.max(0, Math.min(1, s[move / 2] + (move % 2 == 0 ? step : -step)));
        double value = DoubleStream.of(s).sum() < 1e-6 ? least : symbol.applyAsDouble(s);
        if (value < least) {
          least = value;
          lowest = s;
        }
      }
      step /= least < before ? 1 : 2;
    }
    return lowest;
  }

  /** Bisects the line from the origin to a point where the symbol is negative. */
  private static double[] crossing(ToDoubleFunction<double[]> symbol, double[] negative) {
    double inside = 0;
    for (double step = 0.5; step > 1e-12; step /= 2) {
      inside += symbol.applyAsDouble(scaled(negative, inside + step)) > 0 ? step : 0;
    }
    return scaled(negative, inside);
  }

  private static double[] scaled(double[] s, double factor) {
    return DoubleStream.of(s).map(one -> one * factor).toArray();
  }

  private static int[] degrees(Polynomial polynomial, Grid grid) {
    return IntStream.range(0, grid.dimension()).map(polynomial::degree).toArray();
  }

  private static double at(Polynomial polynomial, Grid grid, double[] s) {
    double[] d = new double[3];
    for (int axis = 0; axis < s.length; axis++) {
      double h = grid.axis(axis).spacing();
      d[axis] = -4 * s[axis] / (h * h);
    }
    return polynomial.at(d[0], d[1], d[2]);
  }
}
