package org.poissonkit.numerics.internal;

import java.util.Arrays;

/**
 * Products of small matrices, each an array of rows. Every inner loop has one index for all its
 * arrays, which lets the JIT compiler vectorise it.
 */
public final class Dense {
  /** For shorter rows it is not worth loading {@link Jvm} to ask about fused multiply-add. */
  private static final int SHORTEST_FUSED = 48;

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
    transpose(matrix, result);
    return result;
  }

  /** Writes the transpose of a matrix into another. */
  public static void transpose(double[][] matrix, double[][] result) {
    for (int first = 0; first < matrix.length; first += Scratch.CACHE_LINE) {
      int end = Math.min(matrix.length, first + Scratch.CACHE_LINE);
      for (int column = 0; column < result.length; column++) {
        for (int row = first; row < end; row++) {
          result[column][row] = matrix[row][column];
        }
      }
    }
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
    if (count >= 4 && fuses(y)) {
      sumFour(a, x, y);
      addRows(a, x, 4, count, y);
    } else if (count >= 2) {
      sumTwo(a[0], x[0], a[1], x[1], y);
      addRows(a, x, 2, count, y);
    } else {
      Arrays.fill(y, 0);
      addRows(a, x, 0, count, y);
    }
  }

  /**
   * Java 17 vectorises a loop over four rows only if it is short, as fused multiply-adds make it.
   */
  private static boolean fuses(double[] y) {
    return y.length >= SHORTEST_FUSED && Jvm.FUSES;
  }

  private static void addRows(double[] a, double[][] x, int from, int to, double[] y) {
    int k = from;
    for (; k < to - 3 && fuses(y); k += 4) {
      addFour(a, x, k, y);
    }
    for (; k < to - 1; k += 2) {
      addTwo(a[k], x[k], a[k + 1], x[k + 1], y);
    }
    if (k < to) {
      add(a[k], x[k], y, 0, y.length);
    }
  }

  private static void sumFour(double[] factors, double[][] rows, double[] into) {
    double a = factors[0];
    double b = factors[1];
    double c = factors[2];
    double d = factors[3];
    double[] p = rows[0];
    double[] q = rows[1];
    double[] r = rows[2];
    double[] s = rows[3];
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.fma(d, s[i], Math.fma(c, r[i], Math.fma(b, q[i], a * p[i])));
    }
  }

  private static void addFour(double[] factors, double[][] rows, int k, double[] into) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.fma(d, s[i], Math.fma(c, r[i], Math.fma(b, q[i], Math.fma(a, p[i], into[i]))));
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

  /** The plain sum, which is several times faster than a stream's compensated one. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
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

  /** The scalar products of x with four rows over a range, which share the loads of x. */
  public static void dotFour(double[] x, double[][] rows, int from, int to, double[] into) {
    double[] p = rows[0];
    double[] q = rows[1];
    double[] r = rows[2];
    double[] s = rows[3];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = from; i < to; i++) {
      a += x[i] * p[i];
      b += x[i] * q[i];
      c += x[i] * r[i];
      d += x[i] * s[i];
    }
    into[0] = a;
    into[1] = b;
    into[2] = c;
    into[3] = d;
  }

  /** {@code Σ x[i] y[places[i]]}, over a range of i. */
  public static double gatheredDot(double[] x, int[] places, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      a += x[i] * y[places[i]];
      b += x[i + 1] * y[places[i + 1]];
    }
    return a + b + (i < to ? x[i] * y[places[i]] : 0);
  }

  /** {@code Y += X}. */
  public static void add(double[][] x, double[][] y) {
    for (int row = 0; row < y.length; row++) {
      add(1, x[row], y[row], 0, y[row].length);
    }
  }
}
