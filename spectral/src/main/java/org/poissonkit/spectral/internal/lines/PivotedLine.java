package org.poissonkit.spectral.internal.lines;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.poissonkit.numerics.internal.banded.BandShape;
import org.poissonkit.numerics.internal.banded.BandedLu;
import org.poissonkit.numerics.internal.banded.TridiagonalSweep;
import org.poissonkit.spectral.internal.modes.WeightedMean;

/**
 * {@code (c₀ + c₁ D) u = b} for a three-point D and one line, by Gaussian elimination with partial
 * pivoting, for a matrix that may be indefinite.
 *
 * <p>If D maps constants to zero, the mean is solved for on its own: a tiny c₀ then does no harm.
 */
final class PivotedLine {
  private static final double EPSILON = Math.ulp(1.0);

  private final TridiagonalSweep.Row[] rows;
  private final double[] weights;
  private final boolean singular;
  private final int n;

  PivotedLine(TridiagonalSweep.Row[] rows, double[] weights, boolean singular) {
    this.rows = rows;
    this.weights = weights;
    this.singular = singular;
    this.n = rows.length;
  }

  /** Solves in place for the line that starts at {@code x[at]}. */
  void solve(double c0, double c1, double[] x, int at) {
    double mean = singular ? WeightedMean.remove(weights, x, at) / c0 : 0;
    solveWithoutMean(factorise(c0, c1), x, at);
    for (int i = 0; i < n; i++) {
      x[at + i] += mean;
    }
  }

  /**
   * Whether an eigenvalue is zero to round-off, by inverse iteration.
   *
   * @param c c₀ and c₁
   * @param sizes for each of them, the sum of the absolute values of its terms
   */
  boolean isResonant(double[] c, double[] sizes) {
    if (singular && !(Math.abs(c[0]) > Symbol.RESONANT * sizes[0])) {
      return true;
    }
    if (c[0] == 0 && c[1] == 0) {
      return true;
    }
    if (singular && n == 1) {
      return false;
    }
    double[] x = new double[n];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(x, i -> random.nextDouble(-1, 1));
    BandedLu factors = factorise(c[0], c[1]);
    double growth = 0;
    for (int round = 0; round < 3; round++) {
      if (singular) {
        WeightedMean.remove(weights, x, 0);
      }
      solveWithoutMean(factors, x, 0);
      growth = normalise(x);
    }
    double eigenvalue = 0;
    double entries = 0;
    for (int i = 0; i < n; i++) {
      TridiagonalSweep.Row row = rows[i];
      double step = x[(i + 1) % n] - x[i];
      eigenvalue += weights[i] * (row.upper() * step * step + row.loss() * x[i] * x[i]);
      entries += weights[i] * x[i] * x[i] * entrySize(i);
    }
    // The second term is the effect of rounding the matrix entries. It dominates on a fine grid.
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

  private BandedLu factorise(double c0, double c1) {
    BandShape shape = new BandShape(n, 1, rows[0].lower() != 0);
    return new BandedLu(
        shape,
        (i, offset) -> {
          TridiagonalSweep.Row row = rows[i];
          return offset == 0
              ? c0 - c1 * (row.lower() + row.upper() + row.loss())
              : c1 * (offset < 0 ? row.lower() : row.upper());
        });
  }

  /** A nearly singular matrix magnifies round-off only in the constant mode, which is removed. */
  private void solveWithoutMean(BandedLu factors, double[] x, int at) {
    factors.solve(x, at);
    if (singular) {
      WeightedMean.remove(weights, x, at);
    }
  }

  private double entrySize(int i) {
    return rows[i].lower() + rows[i].upper() + Math.abs(rows[i].loss());
  }
}
