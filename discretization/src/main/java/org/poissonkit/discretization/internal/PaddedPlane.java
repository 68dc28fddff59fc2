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

  // The same arrays by part, as the transform down the columns takes them.
  private final double[][] reals;
  private final double[][] imaginaries;
  private final ColumnFourier columns;
  private final double[] kernelRow;

  PaddedPlane(int columnCount, int rowCount) {
    width = padded(columnCount);
    height = padded(rowCount);
    rows = new double[height][2][width];
    reals = Arrays.stream(rows).map(row -> row[0]).toArray(double[][]::new);
    imaginaries = Arrays.stream(rows).map(row -> row[1]).toArray(double[][]::new);
    columns = new ColumnFourier(height);
    kernelRow = new double[width];
  }

  private static int padded(int points) {
    return points == 1 ? 1 : Integer.highestOneBit(4 * (points - 1) - 1);
  }

  /** The number of distinct values of an even sequence on a padded axis. */
  static int quadrant(int points) {
    return padded(points) / 2 + 1;
  }

  double[] real(int row) {
    return reals[row];
  }

  double[] imaginary(int row) {
    return imaginaries[row];
  }

  void clear() {
    for (double[][] row : rows) {
      Arrays.fill(row[0], 0);
      Arrays.fill(row[1], 0);
    }
  }

  /**
   * One quadrant of the transform of a kernel that is even in both offsets, divided by the height,
   * which {@link #backward} multiplies by.
   */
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
      double[] row = real(columns.rowOf(j));
      for (int i = 0; i < length; i++) {
        quadrant[j * length + i] = row[i] / height;
      }
    }
    return quadrant;
  }

  /** Adds a spectrum times one that {@link #transformEven} gave. */
  void addProduct(PaddedPlane spectrum, double[] quadrant) {
    for (int j = 0; j <= height / 2; j++) {
      int start = j * (width / 2 + 1);
      System.arraycopy(quadrant, start, kernelRow, 0, width / 2 + 1);
      for (int i = 1; i < width / 2; i++) {
        kernelRow[width - i] = quadrant[start + i];
      }
      addTimesKernelRow(spectrum, columns.rowOf(j));
      if (columns.rowOf(-j) != columns.rowOf(j)) {
        addTimesKernelRow(spectrum, columns.rowOf(-j));
      }
    }
  }

  /** Adds another plane. */
  void add(PaddedPlane other) {
    Arrays.fill(kernelRow, 1);
    for (int row = 0; row < height; row++) {
      addTimesKernelRow(other, row);
    }
  }

  private void addTimesKernelRow(PaddedPlane other, int row) {
    for (int part = 0; part < 2; part++) {
      double[] sum = rows[row][part];
      double[] factor = other.rows[row][part];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += kernelRow[i] * factor[i];
      }
    }
  }

  /** Transforms a plane that is zero beyond its first so many rows. */
  void forward(int usedRows) {
    transformRows(usedRows, TransformType.FORWARD);
    columns.forward(reals, imaginaries);
  }

  /** Transforms back, finishing only the first so many rows. */
  void backward(int usedRows) {
    columns.backward(reals, imaginaries);
    transformRows(usedRows, TransformType.INVERSE);
  }

  private void transformRows(int count, TransformType direction) {
    for (int j = 0; j < count; j++) {
      FastFourierTransformer.transformInPlace(rows[j], DftNormalization.STANDARD, direction);
    }
  }
}
