package org.poissonkit.numerics.internal;

import java.util.Arrays;

/** The matrix A of a least-squares fit, with a row for each sample and a column for each term. */
interface DesignMatrix {
  /** {@code A c}. */
  double[] times(double[] coefficients);

  /** {@code Aᵀ v}. */
  double[] transposedTimes(double[] samples);

  /** The lower triangle of {@code Aᵀ W A}, for a diagonal W. */
  double[][] normalEquations(double[] weights);

  /** Any samples, by their rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Stored(int terms, double[][] rows) implements DesignMatrix {
    @Override
    public double[] times(double[] coefficients) {
      return Arrays.stream(rows)
          .mapToDouble(row -> Dense.dot(row, coefficients, 0, terms))
          .toArray();
    }

    @Override
    public double[] transposedTimes(double[] samples) {
      double[] sums = new double[terms];
      Dense.addRows(samples, rows, rows.length, sums);
      return sums;
    }

    @Override
    public double[][] normalEquations(double[] weights) {
      double[][] normal = new double[terms][];
      double[] weighted = new double[rows.length];
      for (int i = 0; i < terms; i++) {
        for (int n = 0; n < rows.length; n++) {
          weighted[n] = weights[n] * rows[n][i];
        }
        normal[i] = new double[i + 1];
        Dense.addRows(weighted, rows, rows.length, normal[i]);
      }
      return normal;
    }
  }

  /**
   * Values at some positions. A sum over them is taken along each x line, then over the lines of a
   * plane, and then over the planes. If they are a grid's points in their usual order, that is
   * several times less work than a product with the stored matrix.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Vandermonde(Monomials monomials, double[] x, double[] y, double[] z)
      implements DesignMatrix {
    /** Whether a sample lies in another plane than the one before it, or either does not exist. */
    private boolean startsPlane(int n) {
      return n == 0 || n == z.length || z[n] != z[n - 1];
    }

    private int endOfLine(int first) {
      int end = first + 1;
      while (!startsPlane(end) && y[end] == y[first]) {
        end++;
      }
      return end;
    }

    @Override
    public double[] times(double[] coefficients) {
      int[][] exponents = monomials.exponents;
      double[] values = new double[x.length];
      double[] plane = new double[monomials.planar.length];
      double[] line = new double[monomials.degree + 1];
      double[] powers = new double[line.length];
      for (int n = 0; n < x.length; ) {
        if (startsPlane(n)) {
          fillPowers(z[n], powers);
          Arrays.fill(plane, 0);
          for (int term = 0; term < coefficients.length; term++) {
            plane[monomials.withoutZ[term]] += powers[exponents[2][term]] * coefficients[term];
          }
        }
        fillPowers(y[n], powers);
        Arrays.fill(line, 0);
        for (int p = 0; p < plane.length; p++) {
          int term = monomials.planar[p];
          line[exponents[0][term]] += powers[exponents[1][term]] * plane[p];
        }
        for (int end = endOfLine(n); n < end; n++) {
          double value = 0;
          for (int power = line.length - 1; power >= 0; power--) {
            value = value * x[n] + line[power];
          }
          values[n] = value;
        }
      }
      return values;
    }

    @Override
    public double[] transposedTimes(double[] samples) {
      return moments(monomials, samples);
    }

    /** Each entry is a moment of twice the degree. At degree 7 in 3D, 680 of the 7,260 differ. */
    @Override
    public double[][] normalEquations(double[] weights) {
      double[] moments = moments(Monomials.of(monomials.dimension, 2 * monomials.degree), weights);
      double[][] normal = new double[monomials.count()][];
      for (int i = 0; i < normal.length; i++) {
        normal[i] = new double[i + 1];
        for (int j = 0; j <= i; j++) {
          normal[i][j] = moments[monomials.product(i, j)];
        }
      }
      return normal;
    }

    /** For each term p, the sum over the samples of v p. */
    private double[] moments(Monomials terms, double[] v) {
      int[][] exponents = terms.exponents;
      double[] moments = new double[terms.count()];
      double[] plane = new double[terms.planar.length];
      double[] line = new double[terms.degree + 1];
      double[] powers = new double[line.length];
      for (int n = 0; n < x.length; ) {
        Arrays.fill(line, 0);
        for (int end = endOfLine(n); n < end; n++) {
          double product = v[n];
          for (int power = 0; power < line.length; power++) {
            line[power] += product;
            product *= x[n];
          }
        }
        fillPowers(y[n - 1], powers);
        for (int p = 0; p < plane.length; p++) {
          int term = terms.planar[p];
          plane[p] += powers[exponents[1][term]] * line[exponents[0][term]];
        }
        if (startsPlane(n)) {
          fillPowers(z[n - 1], powers);
          for (int term = 0; term < moments.length; term++) {
            moments[term] += powers[exponents[2][term]] * plane[terms.withoutZ[term]];
          }
          Arrays.fill(plane, 0);
        }
      }
      return moments;
    }

    private static void fillPowers(double base, double[] powers) {
      double power = 1;
      for (int n = 0; n < powers.length; n++) {
        powers[n] = power;
        power *= base;
      }
    }
  }
}
