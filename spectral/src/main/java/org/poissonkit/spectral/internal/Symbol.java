package org.poissonkit.spectral.internal;

import java.util.Arrays;
import org.poissonkit.spi.Polynomial;

/**
 * {@code P(D, μ, ν) = Σ c(p) D^p}: what is left of the operator along one axis, once the two others
 * are transformed. A line is named by its two modes: its lane, which runs across a batch and has
 * the eigenvalue μ, and its slab, which has ν. Immutable.
 */
public final class Symbol {
  /** A symbol this small beside the terms that it sums is zero to round-off. */
  static final double RESONANT = 1e-12;

  /** Indexed by the powers of D, μ and ν. */
  private final double[][][] terms;

  private final double[] laneEigenvalues;
  private final double[] slabEigenvalues;

  /** How many values of ν share a slab; their lanes alternate. */
  private final int interleaved;

  /**
   * The symbol of {@code gain · P} along one axis. An absent axis has the one eigenvalue 0.
   *
   * @param gain what the transforms of the two other axes multiply by, there and back
   */
  public Symbol(
      Polynomial polynomial,
      double gain,
      int axis,
      int laneAxis,
      double[] laneEigenvalues,
      double[] slabEigenvalues) {
    int slabAxis = 3 - axis - laneAxis;
    terms =
        new double[Math.max(1, polynomial.degree(axis)) + 1][polynomial.degree(laneAxis) + 1]
            [polynomial.degree(slabAxis) + 1];
    for (Polynomial.Term term : polynomial.terms()) {
      terms[term.power(axis)][term.power(laneAxis)][term.power(slabAxis)] =
          gain * term.coefficient();
    }
    this.laneEigenvalues = laneEigenvalues.clone();
    this.slabEigenvalues = slabEigenvalues.clone();
    this.interleaved = 1;
  }

  /**
   * The same symbol for modes left in tiles: a slab is then a tile, and its lanes are its values.
   */
  Symbol(Symbol plain, int tileWidth) {
    terms = plain.terms;
    laneEigenvalues = plain.laneEigenvalues;
    slabEigenvalues = plain.slabEigenvalues;
    interleaved = tileWidth;
  }

  /** The highest power of D, and at least 1. */
  int degree() {
    return terms.length - 1;
  }

  int lanes(int slab) {
    return laneEigenvalues.length * share(slab);
  }

  int slabs() {
    return (slabEigenvalues.length - 1) / interleaved + 1;
  }

  private int share(int slab) {
    return Math.min(interleaved, slabEigenvalues.length - slab * interleaved);
  }

  /** Writes c(power) for consecutive lanes. */
  void coefficients(int power, int firstLane, int count, int slab, double[] into, int at) {
    Arrays.fill(into, at, at + count, 0);
    int share = share(slab);
    for (int first = 0; first < Math.min(share, count); first++) {
      double nu = slabEigenvalues[slab * interleaved + (firstLane + first) % share];
      for (int p = terms[power].length - 1; p >= 0; p--) {
        double term = horner(terms[power][p], nu);
        int mode = (firstLane + first) / share;
        for (int m = at + first; m < at + count; m += share) {
          into[m] = into[m] * laneEigenvalues[mode++] + term;
        }
      }
    }
  }

  /** Writes every c(p) of one line, and for each the sum of the sizes of its terms. */
  void describe(int lane, int slab, double[] values, double[] sizes) {
    double mu = laneEigenvalues[lane / share(slab)];
    double nu = slabEigenvalues[slab * interleaved + lane % share(slab)];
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
