package org.poissonkit.numerics.internal;

import java.util.List;
import java.util.Optional;

/**
 * A polynomial that is fitted to samples by weighted least squares. It gives the weights that the
 * samples have in its values and slopes, so one fit serves any data. Offsets should be of the order
 * of one. Immutable.
 */
public final class PolynomialFit {
  /**
   * A sample of {@code ofValue · p + ofSlopes · ∇p}, at offsets along three axes.
   *
   * @param weight that of its squared residual
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Sample(double[] offsets, double ofValue, double[] ofSlopes, double weight) {}

  /** The share of the samples' weight that draws the terms beyond the linear ones towards zero. */
  private static final double PENALTY = 1e-9;

  /** A term is undetermined if the others explain all but this share of it. */
  private static final double UNDETERMINED = 1e-10;

  /** A fit is well conditioned if the others leave more than this share of every term. */
  private static final double WELL_CONDITIONED = 1e-3;

  private final Monomials monomials;
  private final DesignMatrix matrix;
  private final double[] weights;

  /** The Cholesky factor of the normal equations, with the reciprocals of its diagonal. */
  private final double[][] factor;

  private boolean wellConditioned;

  private PolynomialFit(Monomials monomials, DesignMatrix matrix, double[] weights) {
    this.monomials = monomials;
    this.matrix = matrix;
    this.weights = weights;
    factor = matrix.normalEquations(weights);
  }

  /** The number of terms in a polynomial of some total degree. */
  public static int terms(int dimension, int degree) {
    return Monomials.of(dimension, degree).count();
  }

  /**
   * The fit to values at some offsets, which are given axis by axis; empty unless they determine
   * every term. It is fastest for a grid's points in their usual order.
   */
  public static Optional<PolynomialFit> toValues(
      int dimension, int degree, double[][] offsets, double[] weights) {
    Monomials monomials = Monomials.of(dimension, degree);
    DesignMatrix matrix =
        new DesignMatrix.Vandermonde(monomials, offsets[0], offsets[1], offsets[2]);
    PolynomialFit fit = new PolynomialFit(monomials, matrix, weights);
    fit.wellConditioned = true;
    for (int i = 0; i < fit.factor.length; i++) {
      double pivot = fit.eliminate(i);
      if (!(pivot > UNDETERMINED * fit.factor[i][i])) {
        return Optional.empty();
      }
      fit.wellConditioned &= pivot > WELL_CONDITIONED * fit.factor[i][i];
      fit.factor[i][i] = 1 / Math.sqrt(pivot);
    }
    return Optional.of(fit);
  }

  /**
   * The fit to any samples, however few. A linear term that they do not determine is left out, and
   * a higher one is kept small.
   */
  public static PolynomialFit regularised(int dimension, int degree, List<Sample> samples) {
    Monomials monomials = Monomials.of(dimension, degree);
    double[][] rows =
        samples.stream()
            .map(sample -> monomials.at(sample.offsets(), sample.ofValue(), sample.ofSlopes()))
            .toArray(double[][]::new);
    PolynomialFit fit =
        new PolynomialFit(
            monomials,
            new DesignMatrix.Stored(monomials.count(), rows),
            samples.stream().mapToDouble(Sample::weight).toArray());
    double total = fit.factor[0][0];
    for (int i = 0; i < fit.factor.length; i++) {
      int order = monomials.degree(i);
      double pivot = fit.eliminate(i);
      fit.factor[i][i] =
          order == 1 && pivot < UNDETERMINED * total
              ? 0
              : 1 / Math.sqrt(Math.max(pivot, 0) + (order > 1 ? PENALTY * total : 0));
    }
    return fit;
  }

  /** Finds a row of the factor up to its diagonal, and returns the square of that. */
  private double eliminate(int i) {
    double[] row = factor[i];
    substitute(row, i);
    return row[i] - Dense.dot(row, row, 0, i);
  }

  /** Solves with the first so many rows of the factor, in place. */
  private void substitute(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      x[i] = (x[i] - Dense.dot(factor[i], x, 0, i)) * factor[i][i];
    }
  }

  /** What {@code ofValue · p + ofSlopes · ∇p} at some offsets makes of each term. */
  public double[] row(double[] offsets, double ofValue, double[] ofSlopes) {
    return monomials.at(offsets, ofValue, ofSlopes);
  }

  /**
   * The covariance of two quantities, given by their {@link #row rows}, if the variance of a sample
   * is the reciprocal of its weight. Constraining the second to change by d changes the first by d
   * times their covariance over the second's variance.
   */
  public double covariance(double[] first, double[] second) {
    double[] a = first.clone();
    double[] b = second.clone();
    substitute(a, a.length);
    substitute(b, b.length);
    return Dense.dot(a, b, 0, a.length);
  }

  /**
   * The weights of the samples in the quantity that has some {@link #row}. If the normal equations
   * are ill conditioned, one step of iterative refinement restores the digits they lose.
   */
  public double[] weights(double[] row) {
    double[] found = weightsOf(row);
    if (wellConditioned) {
      // The constant alone is corrected, as the data may have a large offset.
      Dense.add((row[0] - Dense.sum(found)) / Dense.sum(weights), weights, found, 0, found.length);
      return found;
    }
    double[] residual = row.clone();
    Dense.add(-1, matrix.transposedTimes(found), residual, 0, row.length);
    Dense.add(1, weightsOf(residual), found, 0, found.length);
    return found;
  }

  /** {@code W A (Aᵀ W A)⁻¹ row}. */
  private double[] weightsOf(double[] row) {
    double[] x = row.clone();
    substitute(x, x.length);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] *= factor[i][i];
      Dense.add(-x[i], factor[i], x, 0, i);
    }
    double[] found = matrix.times(x);
    for (int n = 0; n < found.length; n++) {
      found[n] *= weights[n];
    }
    return found;
  }
}
