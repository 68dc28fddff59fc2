package org.poissonkit.numerics.internal;

import java.util.Arrays;

/**
 * Products of small matrices, each an array of rows. Every inner loop has one index for all its
 * arrays, which lets the JIT compiler vectorise it.
 */
public final class Dense {
  private Dense() {}

  /** A matrix of zeros. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row -> new double[columns]);
    return matrix;
  }

  /** A new matrix. */
  public static double[][] transposed(double[][] matrix) {
    double[][] result = zeros(matrix[0].length, matrix.length);
    for (int first = 0; first < matrix.length; first += Scratch.CACHE_LINE) {
      int end = Math.min(matrix.length, first + Scratch.CACHE_LINE);
      for (int column = 0; column < result.length; column++) {
        for (int row = first; row < end; row++) {
          result[column][row] = matrix[row][column];
        }
      }
    }
    return result;
  }

  /** {@code y += a x}, over a range of both. */
  public static void add(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** {@code y += Σ a[k] x[k]}, over the first so many rows of x. */
  public static void addRows(double[] a, double[][] x, int count, double[] y) {
    addRows(a, x, 0, count, y);
  }

  /** The same sum in place of y. */
  public static void sumRows(double[] a, double[][] x, int count, double[] y) {
    if (count < 2) {
      Arrays.fill(y, 0);
    } else {
      sumTwo(a[0], x[0], a[1], x[1], y);
    }
    addRows(a, x, count < 2 ? 0 : 2, count, y);
  }

  /** Two rows at a time, as the compiler may find a loop over more too large to vectorise. */
  private static void addRows(double[] a, double[][] x, int from, int to, double[] y) {
    int k = from;
    for (; k < to - 1; k += 2) {
      addTwo(a[k], x[k], a[k + 1], x[k + 1], y);
    }
    if (k < to) {
      add(a[k], x[k], y, 0, y.length);
    }
  }

  private static void sumTwo(double a, double[] x, double b, double[] y, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a * x[i] + b * y[i];
    }
  }

  private static void addTwo(double a, double[] x, double b, double[] y, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += a * x[i] + b * y[i];
    }
  }

  /** The scalar product over a range of both vectors. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** {@code Y += X}. */
  public static void add(double[][] x, double[][] y) {
    for (int row = 0; row < y.length; row++) {
      add(1, x[row], y[row], 0, y[row].length);
    }
  }
}
