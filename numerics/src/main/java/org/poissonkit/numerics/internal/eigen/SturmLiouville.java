package org.poissonkit.numerics.internal.eigen;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.poissonkit.numerics.internal.Dense;

/**
 * The eigenproblem {@code K x = μ W x} of a conservative three-point operator, where W is diagonal
 * and
 *
 * <pre>
 * (K x)[i] = c[i−1] (x[i] − x[i−1]) + c[i] (x[i] − x[i+1]) + loss[i] x[i].
 * </pre>
 *
 * <p>The diagonal of K is never formed, because it would round away the loss and the shift beside
 * the large conductance of a narrow cell. Every rounding error is then equivalent to a small
 * relative change in a conductance, a loss or a weight. So if no loss is negative, even the least
 * eigenvalue has a small relative error, however much the cells differ in width.
 *
 * @param conductances c, which is positive. The last one joins the last point to the first, and is
 *     zero unless the line is periodic.
 * @param losses of either sign
 * @param weights the diagonal of W, which is positive and sums to one
 */
@SuppressWarnings("ArrayRecordComponent") // Tables, never compared.
public record SturmLiouville(double[] conductances, double[] losses, double[] weights) {
  /** A shift just beyond the eigenvalue's own error magnifies all vectors of a cluster alike. */
  private static final double OFFSET = 16 * Math.ulp(1.0);

  /** Below this relative gap, inverse iteration might find the same vector twice. */
  private static final double CLUSTER = 1e-7;

  /** Below this relative gap, divided by n, two vectors are less orthogonal than n ε / 16. */
  private static final double NEIGHBOURHOOD = 16;

  /** The largest residual that is accepted, relative to the eigenvalue. */
  private static final double RESIDUAL = 1e-12;

  /** An eigenvalue this small beside the terms that cancel in it is zero to round-off. */
  private static final double CANCELLED = 1e-13;

  private static final int MOST_ITERATIONS = 8;

  /**
   * The eigenpairs of {@code D = −W⁻¹ K}, from the largest eigenvalue down.
   *
   * @throws ArithmeticException if they cannot be found accurately
   */
  public Eigenpairs eigenpairs() {
    Eigenpairs pairs = ascending().checked(weights);
    double[] values = pairs.values();
    for (int k = 0; k < size(); k++) {
      boolean zero = Math.abs(values[k]) <= CANCELLED * gain(pairs.vectors()[k]);
      values[k] = zero ? 0 : -values[k];
    }
    return pairs;
  }

  int size() {
    return weights.length;
  }

  /** The conductance between the two ends. On a single point it has no effect. */
  double closingLink() {
    return size() == 1 ? 0 : conductances[size() - 1];
  }

  /** The values of μ from the least up, with vectors that are orthonormal under W. */
  private Eigenpairs ascending() {
    int n = size();
    double[] values =
        closingLink() == 0 ? Bisection.ofOpenLine(this) : Bisection.ofRing(this, cut().ascending());
    Eigenpairs pairs = new Eigenpairs(values, Dense.zeros(n, n), Dense.zeros(n, n));
    boolean singular = Arrays.stream(losses).allMatch(loss -> loss == 0);
    if (singular) {
      values[0] = 0;
      Arrays.fill(pairs.vectors()[0], 1);
      System.arraycopy(weights, 0, pairs.duals()[0], 0, n);
    }
    ShiftedTridiagonal inverse = new ShiftedTridiagonal(this);
    SplittableRandom random = new SplittableRandom(1);
    for (int k = singular ? 1 : 0; k < n; k++) {
      double[] x = pairs.vectors()[k];
      Eigenpairs.randomise(x, random);
      iterate(inverse, pairs, k);
      int first = Eigenpairs.firstWithin(values, k, NEIGHBOURHOOD / n * Math.abs(values[k]));
      Eigenpairs.removeParts(x, pairs.duals(), pairs.vectors(), first, k);
      // The mean of a right-hand side may be far larger than the rest, and must not leak into it.
      Eigenpairs.removeParts(x, pairs.duals(), pairs.vectors(), 0, singular ? 1 : 0);
      normalise(x, pairs.duals()[k]);
    }
    return pairs;
  }

  /** The same line without the link between its ends. */
  private SturmLiouville cut() {
    double[] open = conductances.clone();
    open[size() - 1] = 0;
    return new SturmLiouville(open, losses, weights);
  }

  /** Inverse iteration on vector k, until its growth in one step shows a small residual. */
  private void iterate(ShiftedTridiagonal inverse, Eigenpairs pairs, int k) {
    double[] x = pairs.vectors()[k];
    double[] weighted = pairs.duals()[k];
    double value = pairs.values()[k];
    int first = Eigenpairs.firstWithin(pairs.values(), k, CLUSTER * Math.abs(value));
    inverse.factorise(value + OFFSET * Math.abs(value));
    normalise(x, weighted);
    for (int step = 1; step <= MOST_ITERATIONS; step++) {
      inverse.solve(weighted, x);
      Eigenpairs.removeParts(x, pairs.duals(), pairs.vectors(), first, k);
      double residual = 1 / normalise(x, weighted);
      if (step > 1 && residual <= RESIDUAL * (Math.abs(value) + gain(x))) {
        return;
      }
    }
    throw new ArithmeticException("inverse iteration does not converge");
  }

  /** Scales x to norm one, writes {@code W x}, and returns the norm that x had. */
  private double normalise(double[] x, double[] weighted) {
    for (int i = 0; i < x.length; i++) {
      weighted[i] = weights[i] * x[i];
    }
    double norm = Math.sqrt(Dense.dot(x, weighted, 0, x.length));
    Eigenpairs.scale(x, 1 / norm);
    Eigenpairs.scale(weighted, 1 / norm);
    return norm;
  }

  /** The size of the negative terms in {@code xᵀ K x}, which can cancel the others. */
  private double gain(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      if (losses[i] < 0) {
        sum -= losses[i] * x[i] * x[i];
      }
    }
    return sum;
  }
}
