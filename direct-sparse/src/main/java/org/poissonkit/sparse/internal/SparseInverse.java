package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Kernels;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.SparseRows;
import org.poissonkit.spi.internal.Network;

/**
 * {@code A⁻¹}, to round-off. The factors are those of a rounded matrix, so each solution is refined
 * against the precise residual of {@link CsrMatrix#residual} until its corrections are negligible.
 */
final class SparseInverse {
  /**
   * If rounding λ or a wall's coefficient is magnified by this much, the problem may be resonant.
   */
  static final double RESONANT = 1e8;

  /** An equilibrated matrix that shrinks some vector to this has lost it to round-off. */
  private static final double SINGULAR = 2e-14;

  /** Factors are of no use if a refinement leaves more than this share of an error. */
  private static final double WORST_CONTRACTION = 0.1;

  private static final double ROUND_OFF = Math.ulp(1.0);
  private static final int MOST_REFINEMENTS = 20;

  private final Problem problem;

  /** The size of λ in every row. A problem with features has rows of many scales, and gets 0. */
  private final double lambda;

  private final int unknowns;
  private final CsrMatrix matrix;
  private final double[] sums;
  private final Factors factors;
  private final double[] residual;
  private final double[] correction;

  /** The share of an error that one refinement leaves, in the mode that round-off harms most. */
  private final double contraction;

  private final boolean resonant;

  private SparseInverse(
      DiscreteSystem system,
      CsrMatrix matrix,
      double[] sums,
      Factors factors,
      double[] rowScales,
      double[] columnScales) {
    this.problem = system.problem();
    lambda =
        problem.features().isEmpty() && system.structure(Network.class).isEmpty()
            ? Math.abs(problem.lambda())
            : 0;
    this.unknowns = system.unknowns().count();
    this.matrix = matrix;
    this.sums = sums;
    this.factors = factors;
    residual = new double[matrix.size()];
    correction = new double[matrix.size()];
    double[] mode = new SplittableRandom(1).doubles(matrix.size(), -1, 1).toArray();
    double eigenvalue = iterateInversely(mode, rowScales, columnScales);
    contraction = contraction(mode);
    resonant = !(eigenvalue > SINGULAR) && !(sensitivity(mode) < RESONANT);
  }

  /**
   * The inverse of some rows, or empty if they are singular to working precision.
   *
   * @param sums their {@link RowSums}
   */
  static Optional<SparseInverse> of(
      SparseRows rows, double[] sums, DiscreteSystem system, SparseFactoriser factoriser) {
    CsrMatrix matrix = new CsrMatrix(rows);
    // Auxiliary unknowns have units of their own. Values of u all have the same.
    boolean mixedUnits = matrix.size() > system.unknowns().count();
    double[] columnScales =
        mixedUnits
            ? matrix.columnScales()
            : DoubleStream.generate(() -> 1).limit(matrix.size()).toArray();
    double[] rowScales = matrix.rowScales(columnScales);
    NestedDissection order = new NestedDissection(matrix, rows, system.problem().grid());
    return factoriser
        .factorise(matrix, order, rowScales, columnScales)
        .map(factors -> new SparseInverse(system, matrix, sums, factors, rowScales, columnScales))
        .filter(inverse -> inverse.contraction < WORST_CONTRACTION && !inverse.resonant);
  }

  /**
   * Turns a vector into the equilibrated matrix's lowest mode, by two steps of inverse iteration,
   * and returns the size of its eigenvalue. Both are rough in general, but sharp where it matters:
   * near zero, far from the others.
   */
  private double iterateInversely(double[] mode, double[] rowScales, double[] columnScales) {
    double growth = 1;
    for (int step = 0; step < 2; step++) {
      // A row's largest entry can itself be what is left of λ cancelling the diagonal. The rows of
      // auxiliary unknowns hold no λ.
      for (int row = 0; row < mode.length; row++) {
        double shift = row < unknowns ? lambda * columnScales[row] : 0;
        residual[row] = mode[row] / growth * Math.max(1 / rowScales[row], shift);
      }
      factors.solve(residual, mode);
      Arrays.setAll(mode, column -> mode[column] / columnScales[column]);
      growth = Arrays.stream(mode).map(Math::abs).max().orElseThrow();
    }
    Arrays.setAll(mode, column -> mode[column] * columnScales[column]);
    return 1 / growth;
  }

  /** Refines a mode as a solution of {@code A x = 0}, and returns the share of it that is left. */
  private double contraction(double[] mode) {
    matrix.residual(sums, unknowns, new double[mode.length], mode, residual);
    factors.solve(residual, correction);
    Arrays.setAll(correction, column -> correction[column] + mode[column]);
    return largest(correction) / largest(mode);
  }

  /**
   * By how much a mode magnifies a relative change in λ or the walls; at most 1 if both drain u.
   */
  private double sensitivity(double[] mode) {
    Arrays.setAll(residual, row -> row < unknowns ? sumSize(sums[row]) * mode[row] : 0);
    factors.solve(residual, correction);
    return largest(correction) / largest(mode);
  }

  /** The size of the terms of a row's sum, in which λ may have cancelled a wall. */
  double sumSize(double sum) {
    return Math.max(Math.abs(sum), lambda);
  }

  /**
   * Writes {@code A⁻¹ b}. Returns 0 if it is right to round-off, and otherwise the size of the
   * corrections when they ceased to fall.
   */
  double solve(double[] b, double[] x) {
    factors.solve(b, x);
    double previous = largest(x);
    for (int step = 1; ; step++) {
      matrix.residual(sums, unknowns, b, x, residual);
      factors.solve(residual, correction);
      Arrays.setAll(x, column -> x[column] + correction[column]);
      double change = largest(correction);
      double size = largest(x);
      if (!Double.isFinite(size)) {
        throw Checks.overflow(problem.grid());
      }
      if (change == 0 || change * Math.max(contraction, change / previous) <= ROUND_OFF * size) {
        return 0;
      }
      if (change > previous / 2 || step == MOST_REFINEMENTS) {
        return change;
      }
      previous = change;
    }
  }

  Kernels kernels() {
    return factors.kernels();
  }

  /** The largest magnitude among the values of u in a vector. */
  double largest(double[] vector) {
    double largest = 0;
    for (int unknown = 0; unknown < unknowns; unknown++) {
      largest = Math.max(largest, Math.abs(vector[unknown]));
    }
    return largest;
  }
}
