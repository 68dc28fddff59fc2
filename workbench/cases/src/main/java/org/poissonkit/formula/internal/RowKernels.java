package org.poissonkit.formula.internal;

import java.util.Arrays;

/**
 * Operations on the first n values of rows; the output may be one of the inputs. Each loop has a
 * method to itself, which is what the compiler needs to turn it into vector instructions.
 */
final class RowKernels {
  private RowKernels() {}

  /** Applies an operation that costs less than deciding where it is needed; false for others. */
  static boolean applyIfCheap(Operation operation, double[] a, double[] b, double[] out, int n) {
    switch (operation) {
      case NEGATE -> scale(a, -1, out, n);
      case ADD -> add(a, b, out, n);
      case SUBTRACT -> subtract(a, b, out, n);
      case MULTIPLY -> multiply(a, b, out, n);
      case DIVIDE -> divide(a, b, out, n);
      case SQRT -> squareRoot(a, out, n);
      case ABS -> magnitude(a, out, n);
      case MIN -> minimum(a, b, out, n);
      case MAX -> maximum(a, b, out, n);

      case LESS -> less(a, b, out, n);
      case GREATER -> less(b, a, out, n);
      case AT_MOST -> atMost(a, b, out, n);
      case AT_LEAST -> atMost(b, a, out, n);
      default -> {
        return false;
      }
    }
    return true;
  }

  static void scale(double[] a, double factor, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * factor;
    }
  }

  static void shift(double[] a, double term, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + term;
    }
  }

  private static void add(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void squareRoot(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void magnitude(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void minimum(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void maximum(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  /** Where the values first differ from the one at an index, or else n. NaN equals NaN. */
  static int endOfRun(double[] a, int from, int n) {
    int same = Arrays.mismatch(a, from, n - 1, a, from + 1, n);
    return same < 0 ? n : from + same + 1;
  }

  private static void less(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] < b[i] ? 1 : a[i] >= b[i] ? 0 : Double.NaN;
    }
  }

  private static void atMost(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] <= b[i] ? 1 : a[i] > b[i] ? 0 : Double.NaN;
    }
  }
}
