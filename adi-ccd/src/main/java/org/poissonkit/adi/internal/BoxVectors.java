package org.poissonkit.adi.internal;

import java.util.Arrays;
import java.util.List;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.numerics.internal.ScaledNorm;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Workers;

/**
 * Pointwise work on the unknowns of a box, an x row at a time. Fields keep the layout of the whole
 * grid. The division into tasks depends on the box alone, so sums do not depend on the number of
 * threads.
 */
final class BoxVectors {
  /** Work on row (j, k) of the box, which starts at a position in a field's array. */
  interface Action {
    void run(int j, int k, int start);
  }

  private final Box box;
  private final Workers workers;
  private final int length;
  private final double[][] weights = {{1}, {1}, {1}};

  BoxVectors(Box box, List<LineOperator> lines, Workers workers) {
    this.box = box;
    this.workers = workers;
    length = box.size(0);
    for (int axis = 0; axis < lines.size(); axis++) {
      weights[axis] = lines.get(axis).weights();
    }
  }

  void forEach(Action action) {
    GridLines.forEach(box::size, workers, (j, k, worker) -> action.run(j, k, box.point(0, j, k)));
  }

  /** {@code field = value}. */
  void fill(double[] field, double value) {
    forEach((j, k, start) -> Arrays.fill(field, start, start + length, value));
  }

  /** {@code field += constant}. */
  void shift(double[] field, double constant) {
    forEach(
        (j, k, start) -> {
          for (int i = start; i < start + length; i++) {
            field[i] += constant;
          }
        });
  }

  /** {@code into = a·x + b·y}, where {@code into} may be x or y. */
  void combine(double a, double[] x, double b, double[] y, double[] into) {
    forEach(
        (j, k, start) -> {
          for (int i = start; i < start + length; i++) {
            into[i] = a * x[i] + b * y[i];
          }
        });
  }

  /** The mean under the product of the lines' weights, which a singular operator conserves. */
  double mean(double[] field) {
    return GridLines.sum(
        box::size,
        workers,
        (j, k, worker) ->
            weights[1][j] * weights[2][k] * dot(weights[0], field, box.point(0, j, k)));
  }

  /** The weight in {@link #mean} of one unknown along an axis. */
  double weight(int axis, int i) {
    return weights[axis][i];
  }

  /** The root mean square; not finite only if a value is not. */
  double rms(double[] field) {
    return rmsAbout(field, 0);
  }

  /** The root mean square of the differences from a level. */
  double rmsAbout(double[] field, double level) {
    double plain = rms(field, level, 1);
    if (plain > 1e-140 && plain < 1e140) {
      return plain;
    }
    // The squares have left the range of double precision.
    return rms(field, level, plain < 1 ? 0x1p600 : 0x1p-600);
  }

  private double rms(double[] field, double level, double scale) {
    GridLines.Term row =
        (j, k, worker) -> ScaledNorm.sumOfSquares(field, box.point(0, j, k), length, level, scale);
    return Math.sqrt(GridLines.sum(box::size, workers, row) / box.count()) / scale;
  }

  /** The scalar product of a vector with the stretch of a field that starts at a position. */
  static double dot(double[] vector, double[] field, int start) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * field[start + i];
    }
    return sum;
  }
}
