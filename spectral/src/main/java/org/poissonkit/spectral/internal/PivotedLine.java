package org.poissonkit.spectral.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.poissonkit.numerics.internal.Scratch;

/**
 * {@code (c₀ + c₁ D) u = b} for a three-point D and one line, by Gaussian elimination with partial
 * pivoting, for a matrix that may be indefinite.
 *
 * <p>The unknowns are taken from both ends in turn (0, n − 1, 1, …), which makes a band of five
 * diagonals of an open line and of a cycle alike. If D maps constants to zero, then the caller
 * solves for the mean, and this class for the rest: a tiny c₀ then does no harm.
 */
final class PivotedLine {
  /** Two diagonals below, two above, two more that pivoting fills, and the right side. */
  private static final int ROW = 8;

  private static final int DIAGONAL = 2;
  private static final int RIGHT = 7;
  private static final double EPSILON = Math.ulp(1.0);

  private final Chain.Row[] rows;
  private final double[] weights;
  private final boolean singular;
  private final int n;

  PivotedLine(Chain.Row[] rows, double[] weights, boolean singular) {
    this.rows = rows;
    this.weights = weights;
    this.singular = singular;
    this.n = rows.length;
  }

  long scratchSize() {
    return (long) ROW * n;
  }

  /** Solves the contiguous line that starts somewhere, in place. */
  void solve(double c0, double c1, double[] x, int at, Scratch scratch) {
    double mean = singular ? Means.remove(weights, x, at) / c0 : 0;
    solveWithoutMean(c0, c1, x, at, scratch);
    for (int i = 0; i < n; i++) {
      x[at + i] += mean;
    }
  }

  /**
   * Whether an eigenvalue is zero to round-off, by inverse iteration.
   *
   * @param c c₀ and c₁
   * @param sizes the sizes of the terms that each of them sums
   */
  boolean isResonant(double[] c, double[] sizes, Scratch scratch) {
    if (singular && !(Math.abs(c[0]) > Symbol.RESONANT * sizes[0])) {
      return true;
    }
    if (singular && n == 1) {
      return false;
    }
    double[] x = new double[n];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(x, i -> random.nextDouble(-1, 1));
    double growth = 0;
    for (int round = 0; round < 3; round++) {
      if (singular) {
        Means.remove(weights, x, 0);
      }
      solveWithoutMean(c[0], c[1], x, 0, scratch);
      growth = normalise(x);
    }
    double eigenvalue = 0;
    double entries = 0;
    for (int i = 0; i < n; i++) {
      Chain.Row row = rows[i];
      double step = x[(i + 1) % n] - x[i];
      eigenvalue += weights[i] * (row.upper() * step * step + row.loss() * x[i] * x[i]);
      entries += weights[i] * x[i] * x[i] * entrySize(i);
    }
    // On a fine grid, rounding the entries of the matrix moves its eigenvalues the most.
    double zero =
        Symbol.RESONANT * (sizes[0] + sizes[1] * Math.abs(eigenvalue))
            + 4 * EPSILON * sizes[1] * entries;
    return !(growth * zero < 1);
  }

  private double normalise(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    double squares = 0;
    for (int i = 0; i < n; i++) {
      squares += weights[i] * (x[i] / largest) * (x[i] / largest);
    }
    double norm = largest * Math.sqrt(squares);
    Arrays.setAll(x, i -> x[i] / norm);
    return norm;
  }

  private void solveWithoutMean(double c0, double c1, double[] x, int at, Scratch scratch) {
    double[] band = scratch.values();
    int origin = scratch.start();
    Arrays.fill(band, origin, origin + ROW * n, 0);
    for (int i = 0; i < n; i++) {
      Chain.Row row = rows[i];
      int place = place(i);
      band[entry(origin, place, place)] = c0 - c1 * (row.lower() + row.upper() + row.loss());
      band[entry(origin, place, place((i + n - 1) % n))] += c1 * row.lower();
      band[entry(origin, place, place((i + 1) % n))] += c1 * row.upper();
      band[origin + ROW * place + RIGHT] = x[at + i];
    }
    for (int k = 0; k < n; k++) {
      eliminateColumn(band, origin, k);
    }
    int corner = entry(origin, n - 1, n - 1);
    double least = EPSILON * (Math.abs(c0) + Math.abs(c1) * entrySize(n / 2));
    if (singular && Math.abs(band[corner]) < least) {
      // Only the constant is this nearly null, and whatever multiple of it results is removed.
      band[corner] = least;
    }
    for (int k = n - 1; k >= 0; k--) {
      double sum = band[origin + ROW * k + RIGHT];
      for (int j = k + 1; j < Math.min(n, k + 5); j++) {
        sum -= band[entry(origin, k, j)] * band[origin + ROW * j + RIGHT];
      }
      band[origin + ROW * k + RIGHT] = sum / band[entry(origin, k, k)];
    }
    for (int i = 0; i < n; i++) {
      x[at + i] = band[origin + ROW * place(i) + RIGHT];
    }
    if (singular) {
      Means.remove(weights, x, at);
    }
  }

  private void eliminateColumn(double[] band, int origin, int k) {
    int rowEnd = Math.min(n, k + 3);
    int columnEnd = Math.min(n, k + 5);
    int pivot = k;
    for (int i = k + 1; i < rowEnd; i++) {
      if (Math.abs(band[entry(origin, i, k)]) > Math.abs(band[entry(origin, pivot, k)])) {
        pivot = i;
      }
    }
    for (int j = k; j < columnEnd; j++) {
      swap(band, entry(origin, k, j), entry(origin, pivot, j));
    }
    swap(band, origin + ROW * k + RIGHT, origin + ROW * pivot + RIGHT);
    for (int i = k + 1; i < rowEnd; i++) {
      double factor = band[entry(origin, i, k)] / band[entry(origin, k, k)];
      for (int j = k + 1; j < columnEnd; j++) {
        band[entry(origin, i, j)] -= factor * band[entry(origin, k, j)];
      }
      band[origin + ROW * i + RIGHT] -= factor * band[origin + ROW * k + RIGHT];
    }
  }

  private double entrySize(int i) {
    return rows[i].lower() + rows[i].upper() + Math.abs(rows[i].loss());
  }

  private int place(int i) {
    return Math.min(2 * i, 2 * (n - 1 - i) + 1);
  }

  private static int entry(int origin, int row, int column) {
    return origin + ROW * row + DIAGONAL + column - row;
  }

  private static void swap(double[] values, int a, int b) {
    double held = values[a];
    values[a] = values[b];
    values[b] = held;
  }
}
