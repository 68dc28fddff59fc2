package org.poissonkit.numerics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A polynomial, fitted to scattered samples by weighted least squares, as its value and its slopes
 * at the origin. Offsets should be of the order of one. Where the samples leave terms open, as on a
 * line, a slight penalty prefers the lower degrees.
 */
public final class PolynomialFit {
  /** The penalty on terms beyond the linear ones, as a share of the samples' weight. */
  private static final double PENALTY = 1e-9;

  /** A linear term is left out if the samples determine it less well than this. */
  private static final double UNDETERMINED = 1e-10;

  /**
   * The powers of x, y and z in each term: the constant, the linear terms by axis, and the rest.
   */
  private final int[][] powers;

  /** The lower triangle of the normal equations, and in the end its Cholesky factor. */
  private final double[][] normal;

  private final List<double[]> weightedRows = new ArrayList<>();

  /** Starts a fit of some total degree, at least 1. */
  public PolynomialFit(int dimension, int degree) {
    List<int[]> terms = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int z = 0; z <= (dimension > 2 ? total : 0); z++) {
        for (int y = 0; y <= (dimension > 1 ? total - z : 0); y++) {
          terms.add(new int[] {total - y - z, y, z});
        }
      }
    }
    powers = terms.toArray(int[][]::new);
    normal = new double[powers.length][powers.length];
  }

  /**
   * Adds a sample of {@code ofValue · p + ofSlopes · ∇p}.
   *
   * @param offsets its place, along three axes
   * @param weight that of its squared miss
   */
  public void add(double[] offsets, double ofValue, double[] ofSlopes, double weight) {
    double[] row = new double[powers.length];
    for (int term = 0; term < row.length; term++) {
      row[term] = ofValue * derivative(powers[term], offsets, -1);
      for (int axis = 0; axis < 3; axis++) {
        row[term] +=
            ofSlopes[axis] == 0 ? 0 : ofSlopes[axis] * derivative(powers[term], offsets, axis);
      }
      for (int other = 0; other <= term; other++) {
        normal[term][other] += weight * row[term] * row[other];
      }
    }
    Arrays.setAll(row, term -> weight * row[term]);
    weightedRows.add(row);
  }

  /** The derivative of a term along an axis, or for −1 its value. */
  private static double derivative(int[] powers, double[] offsets, int along) {
    double product = along < 0 ? 1 : powers[along];
    for (int axis = 0; axis < 3; axis++) {
      for (int power = axis == along ? 1 : 0; power < powers[axis]; power++) {
        product *= offsets[axis];
      }
    }
    return product;
  }

  /**
   * Ends the fit, and returns the weights of the samples: first in the value, and then in each of
   * so many slopes.
   */
  public double[][] weights(int slopes) {
    factorise();
    double[][] weights = new double[1 + slopes][weightedRows.size()];
    for (int term = 0; term <= slopes; term++) {
      double[] column = inverseColumn(term);
      Arrays.setAll(weights[term], sample -> dot(column, weightedRows.get(sample), column.length));
    }
    return weights;
  }

  private void factorise() {
    double total = normal[0][0];
    for (int i = 0; i < normal.length; i++) {
      int degree = powers[i][0] + powers[i][1] + powers[i][2];
      for (int j = 0; j < i; j++) {
        normal[i][j] = (normal[i][j] - dot(normal[i], normal[j], j)) / normal[j][j];
      }
      double pivot = normal[i][i] - dot(normal[i], normal[i], i);
      boolean open = degree == 1 && pivot < UNDETERMINED * total;
      normal[i][i] =
          open
              ? Double.POSITIVE_INFINITY
              : Math.sqrt(Math.max(pivot, 0) + (degree > 1 ? PENALTY * total : 0));
    }
  }

  private double[] inverseColumn(int term) {
    double[] x = new double[normal.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = ((i == term ? 1 : 0) - dot(normal[i], x, i)) / normal[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= normal[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= normal[i][j] * x[i];
      }
    }
    return x;
  }

  private static double dot(double[] x, double[] y, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
