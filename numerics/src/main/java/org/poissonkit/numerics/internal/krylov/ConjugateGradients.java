package org.poissonkit.numerics.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Flexible conjugate gradients (Y. Notay, <i>SIAM J. Sci. Comput.</i> 22, 2000), for a positive
 * definite matrix and a preconditioner that need not be linear. An iteration applies the
 * preconditioner once.
 *
 * <p>Rows may differ in size by many orders of magnitude, so residuals are measured after dividing
 * them by the diagonal. The error is estimated from the length of the last step.
 */
public final class ConjugateGradients implements KrylovMethod {
  private static final int MOST_ITERATIONS = 500;

  /** A step is assumed to leave at least this fraction of the error. */
  private static final double CONTRACTION = 0.2;

  private final LinearOperator matrix;
  private final BiConsumer<double[], double[]> preconditioner;
  private final VectorSpace vectors;
  private final double[] inverseDiagonal;
  private final StoppingRule rule;
  private final double unknowns;

  private final double[] residual;
  private final double[] correction;
  private final double[] direction;
  private final double[] product;

  /**
   * Allocates the work vectors.
   *
   * @param preconditioner writes to its second vector the correction for the residual in its first
   * @param inverseDiagonal the reciprocals of the diagonal; zero at entries that are not unknowns,
   *     which stay zero
   */
  public ConjugateGradients(
      LinearOperator matrix,
      BiConsumer<double[], double[]> preconditioner,
      VectorSpace vectors,
      double[] inverseDiagonal,
      StoppingRule rule) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.vectors = vectors;
    this.inverseDiagonal = inverseDiagonal;
    this.rule = rule;
    unknowns =
        vectors.sum(
            (from, to) -> Arrays.stream(inverseDiagonal, from, to).filter(d -> d != 0).count());
    double[][] work = vectors.allocate(4);
    residual = work[0];
    correction = work[1];
    direction = work[2];
    product = work[3];
  }

  /** The norm of a right-hand side or a residual. */
  public double norm(double[] rows) {
    return Math.sqrt(vectors.sum((from, to) -> scaledSquares(rows, from, to)));
  }

  private double scaledSquares(double[] rows, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double scaled = inverseDiagonal[i] * rows[i];
      sum += scaled * scaled;
    }
    return sum;
  }

  /** The iteration restarts from the true residual if the recurrence has drifted from it. */
  @Override
  public Result solve(double[] b, double[] x, boolean warm, double reference) {
    double norm = warm ? trueResidual(b, x) : Double.NaN;
    // A guess whose residual exceeds the reference norm is discarded, and the iteration starts from
    // zero.
    if (!(norm <= reference)) {
      vectors.clear(x);
      vectors.copy(b, residual);
      norm = norm(residual);
    }
    List<Double> history = new ArrayList<>(List.of(norm / reference));
    double before = Double.POSITIVE_INFINITY;
    while (norm < before / 2 && iterate(x, reference, history)) {
      before = norm;
      norm = trueResidual(b, x);
      history.set(history.size() - 1, norm / reference);
      if (norm <= Math.max(rule.residual() * reference, StoppingRule.ROUND_OFF * vectors.norm(x))) {
        return new Result(true, history, 0);
      }
    }
    return new Result(false, history, 0);
  }

  private double trueResidual(double[] b, double[] x) {
    matrix.residual(b, x, residual);
    return norm(residual);
  }

  /** Iterates from the current residual, and says whether the recurrence met the rule. */
  private boolean iterate(double[] x, double reference, List<Double> history) {
    double curvature = Double.POSITIVE_INFINITY;
    double lastGain = Double.POSITIVE_INFINITY;
    vectors.clear(direction);
    vectors.clear(product);
    while (history.size() <= MOST_ITERATIONS) {
      preconditioner.accept(residual, correction);
      double slope = turn(-vectors.dot(correction, product) / curvature);
      matrix.apply(direction, product);
      curvature = vectors.dot(direction, product);
      if (!(curvature > 0)) {
        return curvature == 0;
      }
      double length = slope / curvature;
      double norm = advance(length, x);
      history.add(norm / reference);
      // A step lowers the squared energy norm of the error by its gain, length · slope. So the
      // ratio of successive gains estimates the rate of convergence.
      double fall = Math.max(CONTRACTION, Math.min(0.99, Math.sqrt(length * slope / lastGain)));
      lastGain = length * slope;
      if (norm <= rule.residual() * reference
          && isAccurate(Math.abs(length) * vectors.norm(direction) * fall / (1 - fall), x)) {
        return true;
      }
    }
    return false;
  }

  /** Makes the next direction from the correction, and returns its product with the residual. */
  private double turn(double beta) {
    return vectors.sum(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = correction[i] + beta * direction[i];
          }
          return VectorSpace.dot(direction, from, residual, from, to);
        });
  }

  /** Steps along the direction, and returns the residual's norm. */
  private double advance(double length, double[] x) {
    return Math.sqrt(
        vectors.sum(
            (from, to) -> {
              VectorSpace.add(length, direction, x, from, to);
              VectorSpace.add(-length, product, residual, from, to);
              return scaledSquares(residual, from, to);
            }));
  }

  private boolean isAccurate(double error, double[] x) {
    double mean =
        vectors.sum((from, to) -> Arrays.stream(x, from, to).reduce(0, Double::sum)) / unknowns;
    double variation = Math.sqrt(vectors.sum((from, to) -> squaresAbout(mean, x, from, to)));
    return error <= rule.allowedError(variation, Math.hypot(variation, mean * Math.sqrt(unknowns)));
  }

  private double squaresAbout(double mean, double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += inverseDiagonal[i] == 0 ? 0 : (x[i] - mean) * (x[i] - mean);
    }
    return sum;
  }
}
