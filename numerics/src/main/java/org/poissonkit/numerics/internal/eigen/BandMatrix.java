package org.poissonkit.numerics.internal.eigen;

import java.util.Arrays;
import org.poissonkit.numerics.internal.banded.BandEntries;
import org.poissonkit.numerics.internal.banded.BandShape;

/** A band matrix that is not periodic, stored by its diagonals. */
final class BandMatrix {
  private final BandShape shape;
  private final double[][] diagonals;

  /** What the diagonal lacks to make a row sum exactly to zero, where it does so to round-off. */
  private final double[] corrections;

  BandMatrix(int size, int reach, BandEntries entries) {
    this(new BandShape(size, reach, false), entries, new double[size]);
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] sums = accurateProduct(ones);
    Arrays.setAll(corrections, row -> shape.rowSum(entries, row) == 0 ? -sums[row] : 0);
  }

  private BandMatrix(BandShape shape, BandEntries entries, double[] corrections) {
    this.shape = shape;
    this.corrections = corrections;
    diagonals = new double[2 * shape.reach() + 1][shape.size()];
    for (int d = 0; d < diagonals.length; d++) {
      int offset = d - shape.reach();
      Arrays.setAll(diagonals[d], row -> shape.has(row, offset) ? entries.at(row, offset) : 0);
    }
  }

  BandShape shape() {
    return shape;
  }

  /** The entry in column {@code row + offset}; zero if there is no such column. */
  double at(int row, int offset) {
    return diagonals[shape.reach() + offset][row];
  }

  BandMatrix transposed() {
    return new BandMatrix(shape, (row, offset) -> at(row + offset, -offset), corrections);
  }

  void multiply(double[] x, double[] into) {
    Arrays.fill(into, 0);
    for (int offset = -shape.reach(); offset <= shape.reach(); offset++) {
      double[] diagonal = diagonals[shape.reach() + offset];
      int end = Math.min(x.length, x.length - offset);
      for (int i = Math.max(0, -offset); i < end; i++) {
        into[i] += diagonal[i] * x[i + offset];
      }
    }
  }

  /**
   * The product with about 24 more bits, so that the small image of a smooth vector keeps its
   * digits. The leading halves of two factors multiply exactly, and Knuth's two-sum adds exactly.
   */
  double[] accurateProduct(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double sum = 0;
      double rest = corrections[i] * x[i];
      for (int j = Math.max(0, i - shape.reach()); j <= i + shape.reach() && j < x.length; j++) {
        double entry = at(i, j - i);
        double term = leadingHalf(entry) * leadingHalf(x[j]);
        double next = sum + term;
        double added = next - sum;
        rest += (sum - (next - added)) + (term - added);
        rest += leadingHalf(entry) * (x[j] - leadingHalf(x[j]));
        rest += (entry - leadingHalf(entry)) * x[j];
        sum = next;
      }
      product[i] = sum + rest;
    }
    return product;
  }

  /** The first 26 bits. */
  private static double leadingHalf(double x) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & -(1L << 27));
  }
}
