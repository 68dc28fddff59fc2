package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.poissonkit.api.internal.Memory;

/**
 * A complex plane, padded so that a cyclic convolution of its first columns and rows with an even
 * kernel is the plain one. For n points that takes 2(n − 1), rounded up to a power of two.
 */
final class PaddedPlane {
  private final int width;
  private final int height;

  /** Each row's real and imaginary parts. */
  private final double[][][] rows;

  private final double[][] column;

  PaddedPlane(int columnCount, int rowCount) {
    width = padded(columnCount);
    height = padded(rowCount);
    rows = new double[height][2][width];
    column = new double[2][height];
  }

  private static int padded(int points) {
    return points == 1 ? 1 : Integer.highestOneBit(4 * (points - 1) - 1);
  }

  /** The number of distinct values of an even sequence on a padded axis. */
  static int quadrant(int points) {
    return padded(points) / 2 + 1;
  }

  double[] real(int row) {
    return rows[row][0];
  }

  double[] imaginary(int row) {
    return rows[row][1];
  }

  void clear() {
    for (double[][] row : rows) {
      Arrays.fill(row[0], 0);
      Arrays.fill(row[1], 0);
    }
  }

  /** One quadrant of the transform of a kernel that is even in both offsets. */
  double[] transformEven(DoubleBinaryOperator kernel) {
    clear();
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
        real(j)[i] =
            2 * j > height
                ? real(height - j)[i]
                : 2 * i > width ? real(j)[width - i] : kernel.applyAsDouble(i, j);
      }
    }
    forward(height);
    int length = width / 2 + 1;
    double[] quadrant = Memory.doubles((long) length * (height / 2 + 1), "the Green's function");
    for (int j = 0; j <= height / 2; j++) {
      System.arraycopy(real(j), 0, quadrant, j * length, length);
    }
    return quadrant;
  }

  /** Adds a spectrum times one that {@link #transformEven} gave. */
  void addProduct(PaddedPlane spectrum, double[] quadrant) {
    for (int j = 0; j < height; j++) {
      int start = Math.min(j, height - j) * (width / 2 + 1);
      for (int part = 0; part < 2; part++) {
        double[] sum = rows[j][part];
        double[] factor = spectrum.rows[j][part];
        for (int i = 0; i < width; i++) {
          sum[i] += factor[i] * quadrant[start + Math.min(i, width - i)];
        }
      }
    }
  }

  /** Transforms a plane that is zero beyond its first so many rows. */
  void forward(int usedRows) {
    transformRows(usedRows, TransformType.FORWARD);
    transformColumns(TransformType.FORWARD);
  }

  /** Transforms back, finishing only the first so many rows. */
  void backward(int usedRows) {
    transformColumns(TransformType.INVERSE);
    transformRows(usedRows, TransformType.INVERSE);
  }

  private void transformRows(int count, TransformType direction) {
    for (int j = 0; j < count; j++) {
      FastFourierTransformer.transformInPlace(rows[j], DftNormalization.STANDARD, direction);
    }
  }

  private void transformColumns(TransformType direction) {
    for (int i = 0; height > 1 && i < width; i++) {
      for (int j = 0; j < height; j++) {
        column[0][j] = rows[j][0][i];
        column[1][j] = rows[j][1][i];
      }
      FastFourierTransformer.transformInPlace(column, DftNormalization.STANDARD, direction);
      for (int j = 0; j < height; j++) {
        rows[j][0][i] = column[0][j];
        rows[j][1][i] = column[1][j];
      }
    }
  }
}
