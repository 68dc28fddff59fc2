package org.poissonkit.numerics.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A polynomial that is fitted to scattered samples by weighted least squares, known by the weights
 * that the samples have in its values and slopes. Offsets should be of the order of one. Add all
 * samples before asking for any weights.
 */
public final class PolynomialFit {
  /**
   * Where samples leave terms beyond the linear ones open, this share of their weight prefers zero.
   */
  private static final double PENALTY = 1e-9;

  /** A term is open if the others explain all but this share of it. */
  private static final double UNDETERMINED = 1e-10;

  private final Monomials monomials;

  /** The offsets of the samples, axis by axis. */
  private final double[][] coordinates;

  private final double[] weights;

  /** What each sample that is not a plain value makes of the terms. */
  private final Map<Integer, double[]> otherRows = new HashMap<>();

  private int added;

  /** For each term, what each sample makes of it. */
  private double[][] columns = new double[0][];

  /** The lower triangle of the normal equations, and in the end its Cholesky factor. */
  private double[][] normal = new double[0][];

  /** Starts a fit of some total degree to so many samples. */
  public PolynomialFit(int dimension, int degree, int samples) {
    monomials = Monomials.of(dimension, degree);
    coordinates = new double[][] {new double[samples], new double[samples], new double[samples]};
    weights = new double[samples];
  }

  public int terms() {
    return monomials.count();
  }

  /**
   * Adds a sample of the polynomial's value.
   *
   * @param weight that of its squared miss
   */
  public void add(double x, double y, double z, double weight) {
    coordinates[0][added] = x;
    coordinates[1][added] = y;
    coordinates[2][added] = z;
    weights[added++] = weight;
  }

  /** Adds a sample of {@code ofValue · p + ofSlopes · ∇p}, at offsets along three axes. */
  public void add(double[] offsets, double ofValue, double[] ofSlopes, double weight) {
    otherRows.put(added, monomials.at(offsets, ofValue, ofSlopes));
    add(offsets[0], offsets[1], offsets[2], weight);
  }

  /**
   * Where every sample is a value, an entry is the moment of the product of two terms. Few of those
   * differ: 680 of the 7,260 at degree 7 in 3D.
   */
  private void formNormalEquations() {
    columns = monomials.at(coordinates);
    otherRows.forEach(
        (sample, row) ->
            IntStream.range(0, row.length).forEach(term -> columns[term][sample] = row[term]));
    double[] moments = new double[monomials.products()];
    Arrays.fill(moments, Double.NaN);
    double[] weighted = new double[weights.length];
    normal = new double[terms()][];
    for (int i = 0; i < normal.length; i++) {
      Monomials.multiply(weights, columns[i], weighted);
      normal[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        int product = monomials.product(i, j);
        if (!otherRows.isEmpty() || Double.isNaN(moments[product])) {
          moments[product] = Dense.dot(weighted, columns[j], 0, weighted.length);
        }
        normal[i][j] = moments[product];
      }
    }
  }

  /** Ends the fit, and says whether the samples determine every term. Only then may it be used. */
  public boolean solveExactly() {
    formNormalEquations();
    for (int i = 0; i < normal.length; i++) {
      double size = normal[i][i];
      double pivot = eliminate(i);
      if (!(pivot > UNDETERMINED * size)) {
        return false;
      }
      normal[i][i] = Math.sqrt(pivot);
    }
    return true;
  }

  /** Ends the fit, whatever the samples leave open. An open linear term is left out. */
  public void solveLeniently() {
    formNormalEquations();
    double total = normal[0][0];
    for (int i = 0; i < normal.length; i++) {
      int order = monomials.degree(i);
      double pivot = eliminate(i);
      boolean open = order == 1 && pivot < UNDETERMINED * total;
      normal[i][i] =
          open
              ? Double.POSITIVE_INFINITY
              : Math.sqrt(Math.max(pivot, 0) + (order > 1 ? PENALTY * total : 0));
    }
  }

  /** Finds a row of the factor, and returns the square of its diagonal. */
  private double eliminate(int i) {
    for (int j = 0; j < i; j++) {
      normal[i][j] = (normal[i][j] - Dense.dot(normal[i], normal[j], 0, j)) / normal[j][j];
    }
    return normal[i][i] - Dense.dot(normal[i], normal[i], 0, i);
  }

  /**
   * The weights of the samples in {@code ofValue · p + ofSlopes · ∇p} at some offsets. The normal
   * equations lose digits, which a second pass restores.
   */
  public double[] weights(double[] offsets, double ofValue, double[] ofSlopes) {
    double[] lacking = monomials.at(offsets, ofValue, ofSlopes);
    double[] found = weightsOf(lacking);
    for (int term = 0; term < lacking.length; term++) {
      lacking[term] -= Dense.dot(found, columns[term], 0, found.length);
    }
    Dense.add(1, weightsOf(lacking), found, 0, found.length);
    return found;
  }

  private double[] weightsOf(double[] row) {
    double[] coefficients = solve(row);
    double[] found = new double[weights.length];
    Dense.addRows(coefficients, columns, columns.length, found);
    Monomials.multiply(weights, found, found);
    return found;
  }

  private double[] solve(double[] right) {
    double[] x = new double[normal.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (right[i] - Dense.dot(normal[i], x, 0, i)) / normal[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      double own = x[i] / normal[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= normal[i][j] * own;
      }
      x[i] = own;
    }
    return x;
  }
}
