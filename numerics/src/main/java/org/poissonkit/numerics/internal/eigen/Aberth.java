package org.poissonkit.numerics.internal.eigen;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The real roots of {@code p(z) = det(S − zM)}, for band matrices S and M, by the Ehrlich–Aberth
 * iteration. That is Newton's method on all roots at once, in which the approximations repel each
 * other so that no root is found twice. One step for one root takes O(n) operations.
 */
final class Aberth {
  /** A step this small, beside the largest root, ends the iteration for one root. */
  private static final double CONVERGED = 1e-13;

  /** The iteration is given up after so many steps for each root, on average, and a few more. */
  private static final int STEPS_PER_ROOT = 40;

  private static final int SPARE_STEPS = 2000;

  private final BandMatrix stiffness;
  private final BandMatrix mass;
  private final int n;
  private final int reach;

  /** The reciprocal of the size of each row of S, which makes pivots comparable. */
  private final double[] scales;

  /** The rows that take part in one step of the elimination, from the pivot's column on. */
  private final double[][] rows;

  /** Their derivatives with respect to z. */
  private final double[][] slopes;

  private Aberth(BandMatrix stiffness, BandMatrix mass) {
    this.stiffness = stiffness;
    this.mass = mass;
    n = stiffness.shape().size();
    reach = stiffness.shape().reach();
    scales = new double[n];
    Arrays.setAll(scales, this::rowScale);
    rows = new double[reach + 1][2 * reach + 1];
    slopes = new double[reach + 1][2 * reach + 1];
  }

  /**
   * The roots, from the largest down.
   *
   * @throws ArithmeticException if the iteration does not converge, as when a root is complex
   */
  static double[] eigenvalues(BandMatrix stiffness, BandMatrix mass) {
    double[] roots = new Aberth(stiffness, mass).iterate();
    return Arrays.stream(roots).map(root -> -root).sorted().map(root -> -root).toArray();
  }

  private double rowScale(int row) {
    double size = 0;
    for (int offset = -reach; offset <= reach; offset++) {
      size += Math.abs(stiffness.at(row, offset));
    }
    return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
  }

  private double[] iterate() {
    double[] roots = new double[n];
    Arrays.setAll(roots, k -> symbol(Math.PI * (k + 0.3) / n));
    double typical = Math.abs(roots[n - 1]);
    int[] active = IntStream.range(0, n).toArray();
    int count = n;
    for (long budget = (long) STEPS_PER_ROOT * n + SPARE_STEPS; count > 0; budget -= count) {
      int left = 0;
      for (int a = 0; a < count; a++) {
        int k = active[a];
        double step = 1 / (logarithmicDerivative(roots[k]) - repulsion(roots, k));
        if (budget < 0 || !Double.isFinite(step)) {
          throw new ArithmeticException("its eigenvalues are not real, or cannot be found");
        }
        roots[k] -= step;
        if (Math.abs(step) > CONVERGED * Math.max(typical, Math.abs(roots[k]))) {
          active[left++] = k;
        }
      }
      count = left;
    }
    return roots;
  }

  /** The eigenvalue that a wave would have if every row were like the middle one. */
  private double symbol(double angle) {
    double numerator = 0;
    double denominator = 0;
    for (int offset = -reach; offset <= reach; offset++) {
      double cosine = StrictMath.cos(offset * angle);
      numerator += stiffness.at(n / 2, offset) * cosine;
      denominator += mass.at(n / 2, offset) * cosine;
    }
    return numerator / denominator;
  }

  private static double repulsion(double[] roots, int k) {
    double sum = 0;
    for (double other : roots) {
      if (other != roots[k]) {
        sum += 1 / (roots[k] - other);
      }
    }
    return sum;
  }

  /**
   * {@code p′(z)/p(z)}, which is the sum of the same ratio over the pivots of an elimination with
   * row exchanges. It is infinite at a root.
   */
  private double logarithmicDerivative(double z) {
    for (int row = 0; row <= reach; row++) {
      load(row, row, z);
    }
    double sum = 0;
    for (int column = 0; column < n; column++) {
      int best = 0;
      for (int slot = 1; slot <= reach; slot++) {
        best = Math.abs(rows[slot][0]) > Math.abs(rows[best][0]) ? slot : best;
      }
      if (rows[best][0] == 0) {
        return Double.POSITIVE_INFINITY;
      }
      double reciprocal = 1 / rows[best][0];
      sum += slopes[best][0] * reciprocal;
      for (int slot = 0; slot <= reach; slot++) {
        if (slot != best) {
          eliminate(slot, best, reciprocal);
        }
      }
      load(best, column + reach + 1, z);
    }
    return sum;
  }

  /** Puts a row into a slot, from its first entry on. Rows beyond the last are zero. */
  private void load(int slot, int row, double z) {
    int first = -Math.min(row, reach);
    for (int j = 0; j <= 2 * reach; j++) {
      boolean exists = row < n && first + j <= reach;
      double slope = exists ? -scales[row] * mass.at(row, first + j) : 0;
      slopes[slot][j] = slope;
      rows[slot][j] = exists ? scales[row] * stiffness.at(row, first + j) + z * slope : 0;
    }
  }

  /** Clears a row's first entry, and moves the others up so that they start at the next column. */
  private void eliminate(int slot, int pivotSlot, double reciprocal) {
    double[] row = rows[slot];
    double[] slope = slopes[slot];
    double[] pivot = rows[pivotSlot];
    double[] pivotSlope = slopes[pivotSlot];
    double multiple = row[0] * reciprocal;
    double multipleSlope = (slope[0] - multiple * pivotSlope[0]) * reciprocal;
    for (int j = 1; j < row.length; j++) {
      row[j - 1] = row[j] - multiple * pivot[j];
      slope[j - 1] = slope[j] - multiple * pivotSlope[j] - multipleSlope * pivot[j];
    }
    row[row.length - 1] = 0;
    slope[row.length - 1] = 0;
  }
}
