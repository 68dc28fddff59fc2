package org.poissonkit.numerics.internal.eigen;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.banded.BandEntries;
import org.poissonkit.numerics.internal.banded.BandShape;
import org.poissonkit.numerics.internal.banded.BandedLu;

/**
 * The eigenproblem {@code S x = λ M x} of a compact second derivative between two walls. The band
 * matrices S and M need no symmetry of any kind, but the eigenvalues must be real.
 *
 * <p>Elimination of {@code S − σM} errs by ε‖S‖, which is n² ε of the least eigenvalue. So the long
 * waves get one step of Neumaier's residual inverse iteration, with {@code S x} in extra precision.
 */
public final class BandPencil {
  // These five are fractions of the largest eigenvalue.

  /** A shift just beyond the eigenvalue's own error magnifies all vectors of a cluster alike. */
  private static final double OFFSET = 32 * Math.ulp(1.0);

  /** Below this gap, inverse iteration might find the same vector twice. */
  private static final double CLUSTER = 1e-8;

  /** Below this gap, divided by n, two pairs are less biorthogonal than n ε / 4. */
  private static final double NEIGHBOURHOOD = 4;

  /** The largest residual that is accepted. */
  private static final double RESIDUAL = 1e-11;

  /** Smaller eigenvalues are refined. */
  private static final double LONG_WAVE = 1.0 / 32;

  /** Nearly parallel eigenvectors would multiply the round-off of every solve. */
  private static final double WORST_CONDITION = 1e5;

  private final int n;
  private final BandMatrix stiffness;
  private final BandMatrix mass;

  /** The pencil of two matrices with entries up to some distance from the diagonal. */
  public BandPencil(int size, int reach, BandEntries stiffness, BandEntries mass) {
    this(new BandMatrix(size, reach, stiffness), new BandMatrix(size, reach, mass));
  }

  private BandPencil(BandMatrix stiffness, BandMatrix mass) {
    n = stiffness.shape().size();
    this.stiffness = stiffness;
    this.mass = mass;
  }

  /**
   * The eigenpairs of {@code D = M⁻¹ S}, from the largest eigenvalue down.
   *
   * @param nullWeights the left null vector of D, summing to one, if D maps constants to zero and
   *     has no positive eigenvalue; otherwise empty
   * @throws ArithmeticException if they are not real, or cannot be found accurately
   */
  public Eigenpairs eigenpairs(double[] nullWeights) {
    double[] values = Aberth.eigenvalues(stiffness, mass);
    double norm = Math.max(Math.abs(values[0]), Math.abs(values[n - 1]));
    Eigenpairs pairs = new Eigenpairs(values, Dense.zeros(n, n), Dense.zeros(n, n));
    int known = nullWeights.length == 0 ? 0 : 1;
    if (known == 1) {
      values[0] = 0;
      Arrays.fill(pairs.vectors()[0], 1);
      System.arraycopy(nullWeights, 0, pairs.duals()[0], 0, n);
    }
    BandPencil transposed = new BandPencil(stiffness.transposed(), mass.transposed());
    SplittableRandom random = new SplittableRandom(1);
    for (int k = known; k < n; k++) {
      Eigenpairs.randomise(pairs.vectors()[k], random);
      findPair(transposed, pairs, k, norm);
      separate(pairs, k, Eigenpairs.firstWithin(values, k, NEIGHBOURHOOD / n * norm), k);
      // The mean of a right-hand side may be far larger than the rest, and must not leak into it.
      separate(pairs, k, 0, known);
    }
    double[] equal = new double[n];
    Arrays.fill(equal, 1.0 / n);
    return pairs.checked(equal);
  }

  /** Finds vector k and its dual, and improves eigenvalue k if it is small. */
  private void findPair(BandPencil transposed, Eigenpairs pairs, int k, double norm) {
    double[] values = pairs.values();
    double[] x = pairs.vectors()[k];
    double[] dual = pairs.duals()[k];
    int first = Eigenpairs.firstWithin(values, k, CLUSTER * norm);
    BandedLu right = factorise(values[k] - OFFSET * norm);
    BandedLu left = transposed.factorise(values[k] - OFFSET * norm);
    double[] y = new double[n];
    double growth = 0;
    for (int step = 0; step < 2; step++) {
      mass.multiply(x, y);
      right.solve(y, 0);
      System.arraycopy(y, 0, x, 0, n);
      Eigenpairs.removeParts(x, pairs.duals(), pairs.vectors(), first, k);
      growth = norm(x);
      Eigenpairs.scale(x, 1 / growth);
    }
    if (!(1 / growth <= RESIDUAL * norm)) {
      throw new ArithmeticException("inverse iteration does not converge");
    }
    // Starting from x picks the dual that is closest to it, among those of a double eigenvalue.
    System.arraycopy(x, 0, dual, 0, n);
    for (int step = 0; step < 2; step++) {
      System.arraycopy(dual, 0, y, 0, n);
      left.solve(y, 0);
      Eigenpairs.scale(y, 1 / norm(y));
      transposed.mass.multiply(y, dual);
      Eigenpairs.removeParts(dual, pairs.vectors(), pairs.duals(), first, k);
    }
    if (Math.abs(values[k]) < LONG_WAVE * norm) {
      refine(right, values[k], x, y);
      values[k] = transposed.refine(left, values[k], y, x);
      transposed.mass.multiply(y, dual);
    }
  }

  private BandedLu factorise(double shift) {
    BandShape shape = stiffness.shape();
    return new BandedLu(
        shape, (row, offset) -> stiffness.at(row, offset) - shift * mass.at(row, offset));
  }

  /**
   * {@code x −= (S − σM)⁻¹ (S − ρM) x}, where ρ is the Rayleigh quotient with the left vector y.
   *
   * @param value an estimate of ρ
   * @return ρ
   */
  private double refine(BandedLu inverse, double value, double[] x, double[] y) {
    double[] residual = stiffness.accurateProduct(x);
    double[] weighted = new double[n];
    mass.multiply(x, weighted);
    Dense.add(-value, weighted, residual, 0, n);
    double change = Dense.dot(y, residual, 0, n) / Dense.dot(y, weighted, 0, n);
    Dense.add(-change, weighted, residual, 0, n);
    inverse.solve(residual, 0);
    Dense.add(-1, residual, x, 0, n);
    return value + change;
  }

  /** Makes pair k biorthogonal to a range of the others, and its own product one. */
  private void separate(Eigenpairs pairs, int k, int from, int to) {
    double[] x = pairs.vectors()[k];
    double[] dual = pairs.duals()[k];
    Eigenpairs.removeParts(x, pairs.duals(), pairs.vectors(), from, to);
    Eigenpairs.removeParts(dual, pairs.vectors(), pairs.duals(), from, to);
    Eigenpairs.scale(dual, 1 / Dense.dot(dual, x, 0, n));
    if (!(norm(x) * norm(dual) <= WORST_CONDITION)) {
      throw new ArithmeticException("its eigenvectors are nearly dependent");
    }
  }

  private static double norm(double[] x) {
    return Math.sqrt(Dense.dot(x, x, 0, x.length));
  }
}
