package org.poissonkit.spectral.internal.lines;

import java.util.Arrays;
import org.poissonkit.spectral.internal.modes.Modes;
import org.poissonkit.spi.Polynomial;

/**
 * {@code P(D, μ, ν) = Σ c(p) D^p}: what is left of the operator along one axis, once the two others
 * are transformed. A line belongs to one mode of each transformed axis. The mode that changes from
 * line to line within a batch is called its lane, and has the eigenvalue μ. The other is called its
 * slab, and has the eigenvalue ν. Immutable.
 */
public final class Symbol {
  /** A symbol this small beside the terms that it sums is zero to round-off. */
  static final double RESONANT = 1e-12;

  /** Indexed by the powers of D, μ and ν. */
  private final double[][][] terms;

  private final double[] laneEigenvalues;
  private final double[] slabEigenvalues;

  /** The symbol of P along one axis, multiplied by the gains of the other two axes' transforms. */
  public Symbol(Polynomial polynomial, int axis, int laneAxis, Modes lanes, Modes slabs) {
    int slabAxis = 3 - axis - laneAxis;
    terms =
        new double[Math.max(1, polynomial.degree(axis)) + 1][polynomial.degree(laneAxis) + 1]
            [polynomial.degree(slabAxis) + 1];
    for (Polynomial.Term term : polynomial.terms()) {
      terms[term.power(axis)][term.power(laneAxis)][term.power(slabAxis)] =
          lanes.gain() * slabs.gain() * term.coefficient();
    }
    this.laneEigenvalues = lanes.eigenvalues();
    this.slabEigenvalues = slabs.eigenvalues();
  }

  /** The highest power of D, and at least 1. */
  int degree() {
    return terms.length - 1;
  }

  int lanes() {
    return laneEigenvalues.length;
  }

  int slabs() {
    return slabEigenvalues.length;
  }

  /** Writes c(power) for consecutive lanes, continuing in the next slab after the last lane. */
  void coefficients(int power, int firstLane, int count, int firstSlab, double[] into, int at) {
    Arrays.fill(into, at, at + count, 0);
    int lane = firstLane % lanes();
    int slab = firstSlab + firstLane / lanes();
    for (int done = 0; done < count; done += lanes() - lane, lane = 0, slab++) {
      int run = Math.min(lanes() - lane, count - done);
      for (int p = terms[power].length - 1; p >= 0; p--) {
        double term = horner(terms[power][p], slabEigenvalues[slab]);
        for (int m = 0; m < run; m++) {
          into[at + done + m] = into[at + done + m] * laneEigenvalues[lane + m] + term;
        }
      }
    }
  }

  /** Writes every c(p) of one line, and for each the sum of the absolute values of its terms. */
  void describe(int lane, int slab, double[] values, double[] sizes) {
    double mu = laneEigenvalues[lane];
    double nu = slabEigenvalues[slab];
    for (int power = 0; power < terms.length; power++) {
      double value = 0;
      double size = 0;
      for (int p = terms[power].length - 1; p >= 0; p--) {
        double[] row = terms[power][p];
        double rowSize = 0;
        for (int q = row.length - 1; q >= 0; q--) {
          rowSize = rowSize * Math.abs(nu) + Math.abs(row[q]);
        }
        value = value * mu + horner(row, nu);
        size = size * Math.abs(mu) + rowSize;
      }
      values[power] = value;
      sizes[power] = size;
    }
  }

  /** {@code Σ coefficients[p] x^p}. */
  static double horner(double[] coefficients, double x) {
    double sum = 0;
    for (int p = coefficients.length - 1; p >= 0; p--) {
      sum = sum * x + coefficients[p];
    }
    return sum;
  }
}
