package org.poissonkit.study;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.cases.ErrorNorms;
import org.poissonkit.numerics.internal.Lagrange;

/** Arithmetic on solutions that live on different grids. NaN marks points outside a domain. */
final class FieldArithmetic {
  private FieldArithmetic() {}

  /**
   * A field at the points of a coarser grid of the same box, by Lagrange interpolation along one
   * axis after another. A point of both grids is copied. Any other is NaN if it needs a NaN.
   *
   * @param points how many the interpolation takes along an axis, which is its order
   */
  static Field onto(Grid coarse, Field fine, int points) {
    double[] values = fine.values();
    int inner = 1;
    for (int axis = 0; axis < coarse.dimension(); axis++) {
      double[] from = fine.grid().coordinates(axis);
      double[] to = coarse.coordinates(axis);
      int outer = values.length / inner / from.length;
      double[] next = new double[inner * to.length * outer];
      for (int i = 0; i < to.length; i++) {
        Window window = Window.at(to[i], from, points);
        for (int line = 0; line < outer; line++) {
          int target = (line * to.length + i) * inner;
          for (int m = 0; m < window.weights.length; m++) {
            int source = (line * from.length + window.first + m) * inner;
            for (int s = 0; s < inner; s++) {
              next[target + s] += window.weights[m] * values[source + s];
            }
          }
        }
      }
      values = next;
      inner *= to.length;
    }
    return Field.wrap(coarse, values);
  }

  /** {@code u − v}, in a new field. */
  static Field difference(Field u, Field v) {
    Field difference = Field.zeros(u.grid());
    Arrays.setAll(difference.values(), i -> u.values()[i] - v.values()[i]);
    return difference;
  }

  static void removeMean(Field u) {
    double mean = DoubleStream.of(u.values()).average().orElseThrow();
    Arrays.setAll(u.values(), i -> u.values()[i] - mean);
  }

  static double largest(Field u) {
    return DoubleStream.of(u.values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  static ErrorNorms norms(Field u) {
    return ErrorNorms.between(u, Field.zeros(u.grid()));
  }

  /** The weights of consecutive points in the value at one place. */
  private static final class Window {
    private final int first;
    private final double[] weights;

    private Window(int first, double... weights) {
      this.first = first;
      this.weights = weights;
    }

    static Window at(double x, double[] xs, int points) {
      int found = Arrays.binarySearch(xs, x);
      int above = found >= 0 ? found : -found - 1;
      double roundOff = 8 * Math.ulp(Math.max(Math.abs(xs[0]), Math.abs(xs[xs.length - 1])));
      for (int i = Math.max(0, above - 1); i <= Math.min(above, xs.length - 1); i++) {
        if (Math.abs(xs[i] - x) <= roundOff) {
          return new Window(i, 1);
        }
      }
      int count = Math.min(points, xs.length);
      int first = Math.max(0, Math.min(above - points / 2, xs.length - count));
      return new Window(
          first, Lagrange.weights(Arrays.copyOfRange(xs, first, first + count), x, 0));
    }
  }
}
