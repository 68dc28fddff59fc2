package org.poissonkit.numerics.internal.banded;

import java.util.Arrays;

/**
 * Gaussian elimination of a band matrix, with row exchanges.
 *
 * <p>A periodic line is eliminated in the order 0, n − 1, 1, n − 2, …, in which its cyclic band is
 * an ordinary one of twice the width.
 */
public final class BandedLu {
  /** Rows are exchanged only for a pivot this much larger, as an exchange widens the band. */
  private static final double WORTH_EXCHANGING = 4;

  /** Rows are scaled to 1. Fill that has decayed below this is far beneath round-off. */
  private static final double NEGLIGIBLE = 1e-20;

  /** Writes the terms of one row of the right-hand side. */
  interface Product {
    void write(int row, double scale);
  }

  private final BandShape shape;
  private final int width;

  /**
   * The factor by which each row was scaled. It is a power of two, so scaling causes no round-off.
   */
  private final double[] scales;

  /** The row that is the pivot of each column. */
  private final int[] pivots;

  /** Each row from its pivot onwards, divided by it. The pivot's place holds its reciprocal. */
  private final double[][] upper;

  /**
   * For each column, the rows from which its pivot row was subtracted. The multipliers are in
   * {@code multiples}.
   */
  private final int[] reduced;

  private final double[] multiples;

  /**
   * Factorises a matrix.
   *
   * @throws ArithmeticException if it is singular
   */
  public BandedLu(BandShape shape, BandEntries matrix) {
    int size = shape.size();
    this.shape = shape;
    width = shape.periodic() ? 2 * shape.reach() : shape.reach();
    scales = new double[size];
    pivots = new int[size];
    upper = new double[size][2 * width + 1];
    reduced = new int[size * width];
    multiples = new double[size * width];
    Arrays.setAll(pivots, this::unknownAt);
    for (int k = 0; k < size; k++) {
      load(matrix, pivots[k], Math.max(0, k - width));
    }
    for (int k = 0; k < size; k++) {
      int last = Math.min(size - 1, k + width);
      choosePivot(k, last);
      double[] pivot = upper[pivots[k]];
      pivot[0] = 1 / guarded(pivot[0], k == size - 1);
      for (int j = 1; j < pivot.length; j++) {
        pivot[j] *= pivot[0];
      }
      for (int below = k + 1; below <= last; below++) {
        reduced[k * width + below - k - 1] = pivots[below];
        multiples[k * width + below - k - 1] = eliminate(upper[pivots[below]], pivot);
      }
    }
  }

  private void load(BandEntries matrix, int row, int firstColumn) {
    double largest = 0;
    for (int offset = -shape.reach(); offset <= shape.reach(); offset++) {
      if (shape.has(row, offset)) {
        double entry = matrix.at(row, offset);
        upper[row][position(shape.column(row, offset)) - firstColumn] += entry;
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    scales[row] = Math.scalb(1.0, -Math.getExponent(largest));
    for (int j = 0; j <= 2 * width; j++) {
      upper[row][j] *= scales[row];
    }
  }

  private void choosePivot(int k, int last) {
    int best = k;
    double toBeat = WORTH_EXCHANGING * Math.abs(upper[pivots[k]][0]);
    for (int candidate = k + 1; candidate <= last; candidate++) {
      if (Math.abs(upper[pivots[candidate]][0]) > toBeat) {
        best = candidate;
        toBeat = Math.abs(upper[pivots[candidate]][0]);
      }
    }
    int chosen = pivots[best];
    System.arraycopy(pivots, k, pivots, k + 1, best - k);
    pivots[k] = chosen;
  }

  /** Clears a row's first entry, and moves the others up so that they start at the next column. */
  private static double eliminate(double[] row, double[] pivot) {
    double multiple = Math.abs(row[0]) < NEGLIGIBLE ? 0 : row[0];
    for (int j = 1; j < row.length; j++) {
      row[j - 1] = row[j] - multiple * pivot[j];
    }
    row[row.length - 1] = 0;
    return multiple;
  }

  /**
   * Checks a pivot. In {@code 1 − rD} with a singular D and a huge r, the 1 is lost to round-off,
   * and the last pivot vanishes. Replacing it by a tiny one changes only the constant part of the
   * solution, which the caller knows from conservation.
   */
  private static double guarded(double pivot, boolean last) {
    if (last && Math.abs(pivot) < Math.ulp(1.0)) {
      return Math.ulp(1.0);
    }
    if (pivot == 0 || !Double.isFinite(pivot)) {
      throw new ArithmeticException(
          "the equations along a grid line are singular, or beyond double precision");
    }
    return pivot;
  }

  /** Solves in place for the line that starts at a position. */
  public void solve(double[] x, int at) {
    double[] y = new double[shape.size()];
    Arrays.setAll(y, row -> scales[row] * x[at + row]);
    for (int k = 0; k < y.length; k++) {
      y[pivots[k]] *= upper[pivots[k]][0];
      for (int m = k * width; m < (k + 1) * width; m++) {
        y[reduced[m]] -= multiples[m] * y[pivots[k]];
      }
    }
    for (int k = y.length - 1; k >= 0; k--) {
      double sum = y[pivots[k]];
      for (int j = Math.min(2 * width, y.length - 1 - k); j > 0; j--) {
        sum -= upper[pivots[k]][j] * x[at + unknownAt(k + j)];
      }
      x[at + unknownAt(k)] = sum;
    }
  }

  /**
   * Writes the same two substitutions as the rows of a {@link Recurrence}.
   *
   * @param forward the slot at which the result of the forward substitution starts
   * @param solution the slot at which the solution starts
   */
  void write(Recurrence.Builder rows, Product right, int forward, int solution) {
    for (int k = 0; k < shape.size(); k++) {
      int row = pivots[k];
      right.write(row, upper[row][0] * scales[row]);
      for (int m = Math.max(0, position(row) - width) * width; m < k * width; m++) {
        if (reduced[m] == row) {
          rows.term(-upper[row][0] * multiples[m], forward + pivots[m / width]);
        }
      }
      rows.store(forward + row);
    }
    for (int k = shape.size() - 1; k >= 0; k--) {
      rows.term(1, forward + pivots[k]);
      // The newest unknown comes last, so that the rest of the sum need not wait for it.
      for (int j = Math.min(2 * width, shape.size() - 1 - k); j > 0; j--) {
        if (Math.abs(upper[pivots[k]][j]) >= NEGLIGIBLE) {
          rows.term(-upper[pivots[k]][j], solution + unknownAt(k + j));
        }
      }
      rows.store(solution + unknownAt(k));
    }
  }

  private int position(int unknown) {
    return shape.periodic() ? Math.min(2 * unknown, 2 * (shape.size() - unknown) - 1) : unknown;
  }

  private int unknownAt(int position) {
    if (!shape.periodic()) {
      return position;
    }
    return position % 2 == 0 ? position / 2 : shape.size() - 1 - position / 2;
  }
}
