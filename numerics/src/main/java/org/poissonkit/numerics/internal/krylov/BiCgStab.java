package org.poissonkit.numerics.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Van der Vorst's BiCGStab (<i>SIAM J. Sci. Stat. Comput.</i> 13, 1992), preconditioned from the
 * right, so that its residual is the system's own. An iteration applies the preconditioner twice;
 * the last may end after once. Its memory does not grow with the iterations.
 *
 * <p>The preconditioner must be nearly the inverse of the matrix, as a multigrid cycle is. The
 * correction that it makes of a residual is then nearly the error, which gives an estimate of the
 * error at no cost.
 */
public final class BiCgStab implements KrylovMethod {
  private static final int MOST_ITERATIONS = 200;
  private static final double EPSILON = Math.ulp(1.0);

  /**
   * A correction is assumed to leave at least this fraction of the error, however much the residual
   * falls.
   */
  private static final double CONTRACTION = 0.05;

  /**
   * The largest relative error that the drift of the recurrence from the true residual can hide. A
   * tighter goal is confirmed from the true residual.
   */
  private static final double DRIFT = 1e-11;

  /**
   * The largest round-off, as a fraction of a residual, that is accepted in the product of A and
   * that residual's correction.
   */
  private static final double NOISE = 0.1;

  /**
   * The shadow residual repeats these numbers. The usual choice, the first residual, may be
   * concentrated on a few points beside a small body, and the method then comes close to breaking
   * down.
   */
  private static final double[] SHADOW =
      new SplittableRandom(1).doubles(VectorSpace.BLOCK, -1, 1).toArray();

  private final StoppingRule rule;
  private final LinearOperator matrix;
  private final Preconditioner preconditioner;
  private final VectorSpace vectors;
  private final Consumer<double[]> projection;
  private final double largestDiagonal;
  private final double[] residual;
  private final double[] direction;
  private final double[] directionProduct;
  private final double[] correction;
  private final double[] correctionProduct;

  /**
   * Allocates the work vectors.
   *
   * @param projection projects a vector onto the range of a singular matrix
   */
  public BiCgStab(
      LinearOperator matrix,
      Preconditioner preconditioner,
      VectorSpace vectors,
      Consumer<double[]> projection,
      StoppingRule rule) {
    this.rule = rule;
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.vectors = vectors;
    this.projection = projection;
    largestDiagonal = matrix.largestDiagonal();
    double[][] work = vectors.allocate(5);
    residual = work[0];
    direction = work[1];
    directionProduct = work[2];
    correction = work[3];
    correctionProduct = work[4];
  }

  /**
   * The iteration restarts from the true residual whenever its recurrence has gone as far as it can
   * be trusted. A last correction that only confirms the error is not counted as an iteration.
   */
  @Override
  public Result solve(double[] b, double[] x, boolean warm, double reference) {
    double norm = warm ? trueResidual(b, x) : Double.NaN;
    // A guess whose residual exceeds the reference norm is discarded, and the iteration starts from
    // zero.
    boolean fromZero = !(norm <= reference);
    if (fromZero) {
      vectors.clear(x);
      vectors.copy(b, residual);
      projection.accept(residual);
      norm = vectors.norm(residual);
    }
    List<Double> history = new ArrayList<>(List.of(norm / reference));
    double target = rule.residual() * reference;
    double previousError = Double.POSITIVE_INFINITY;
    while (history.size() <= MOST_ITERATIONS && Double.isFinite(norm)) {
      double error = precondition(residual, directionProduct);
      VectorSpace.Spread spread = fromZero ? new VectorSpace.Spread(0, 0) : vectors.spread(x);
      fromZero = false;
      double roundOff = roundOff(spread.size());
      if (norm <= Math.max(target, roundOff)) {
        if (CONTRACTION * error <= rule.allowedError(spread.variation(), spread.size())) {
          advance(1, directionProduct, x);
          history.set(history.size() - 1, trueResidual(b, x) / reference);
          return new Result(true, history, 0);
        }
        if (error > previousError / 2) {
          return new Result(
              true, history, StoppingRule.share(error, spread.variation(), spread.size()));
        }
      }
      previousError = error;
      boolean converged = false;
      if (isNoisy(error, norm)) {
        history.add(advance(1, directionProduct, x) / reference);
      } else {
        converged =
            iterate(x, error, reference, Math.max(target, roundOff / 10) / reference, history);
      }
      norm = trueResidual(b, x);
      history.set(history.size() - 1, norm / reference);
      if (converged && norm <= target && !needsConfirming()) {
        return new Result(true, history, 0);
      }
    }
    return new Result(false, history, 0);
  }

  private boolean needsConfirming() {
    return rule.error() < DRIFT;
  }

  /** The residual that rounding a vector of some norm may cause. */
  private double roundOff(double size) {
    return 2 * EPSILON * largestDiagonal * size;
  }

  /**
   * Whether a correction is so large compared with its residual that its product with A is spoilt
   * by round-off, as in a nearly singular system. Dot products would then give a step of random
   * length, while the plain correction still converges.
   */
  private boolean isNoisy(double correctionNorm, double residualNorm) {
    return roundOff(correctionNorm) > NOISE * residualNorm;
  }

  private double trueResidual(double[] b, double[] x) {
    matrix.residual(b, x, residual);
    projection.accept(residual);
    return vectors.norm(residual);
  }

  /**
   * Iterates from the current residual and its correction. Returns true if it met the goals for the
   * relative residual and the error, and false if it broke down, reached round-off or ran out of
   * iterations.
   *
   * @param firstError the norm of that correction
   */
  private boolean iterate(
      double[] x, double firstError, double reference, double goal, List<Double> history) {
    vectors.copy(residual, direction);
    double rho = dotShadow(residual);
    double exhausted = StoppingRule.ROUND_OFF * history.get(history.size() - 1);
    double error = firstError;
    do {
      double alpha = rho / dotShadow(directionProduct);
      double before = history.get(history.size() - 1);
      double halfway = advance(alpha, directionProduct, x) / reference;
      history.add(halfway);
      if (halfway <= goal && isAccurate(error, alpha, halfway / before, x)) {
        return true;
      }
      error = precondition(residual, correctionProduct);
      if (isNoisy(error, halfway * reference)) {
        return false;
      }
      double omega =
          vectors.dot(correctionProduct, residual)
              / vectors.dot(correctionProduct, correctionProduct);
      double after = advance(omega, correctionProduct, x) / reference;
      history.set(history.size() - 1, after);
      if (after <= goal && isAccurate(error, omega, after / halfway, x)) {
        return true;
      }
      double nextRho = dotShadow(residual);
      double beta = nextRho / rho * (alpha / omega);
      if (beta == 0
          || !Double.isFinite(beta)
          || after <= exhausted
          || history.size() > MOST_ITERATIONS) {
        return false;
      }
      updateDirection(beta, omega);
      rho = nextRho;
      error = precondition(direction, directionProduct);
    } while (!isNoisy(error, history.get(history.size() - 1) * reference));
    return false;
  }

  /**
   * Whether the error of x is small enough after a step. The step's correction approximates the
   * error before the step, and the error is assumed to have fallen in the same ratio as the
   * residual.
   */
  private boolean isAccurate(double correctionNorm, double length, double fall, double[] x) {
    double error = Math.max(1, Math.abs(length)) * correctionNorm * Math.max(fall, CONTRACTION);
    VectorSpace.Spread spread = vectors.spread(x);
    return (needsConfirming() ? CONTRACTION : 1) * error
        <= rule.allowedError(spread.variation(), spread.size());
  }

  private double dotShadow(double[] vector) {
    return vectors.sum((from, to) -> VectorSpace.dot(SHADOW, 0, vector, from, to));
  }

  /**
   * Sets {@code correction = M⁻¹ source} and {@code product = A correction}, and returns the norm
   * of the correction. In a singular system both are projected, as a constant in the correction is
   * not an error.
   */
  private double precondition(double[] source, double[] product) {
    preconditioner.applyAndMultiply(source, correction, matrix, product);
    projection.accept(product);
    projection.accept(correction);
    return vectors.norm(correction);
  }

  /**
   * Steps along the correction, and returns the residual's norm. A length that is not finite, after
   * a breakdown, counts as zero.
   */
  private double advance(double length, double[] product, double[] x) {
    double step = Double.isFinite(length) ? length : 0;
    return Math.sqrt(
        vectors.sum(
            (from, to) -> {
              VectorSpace.add(step, correction, x, from, to);
              VectorSpace.add(-step, product, residual, from, to);
              return VectorSpace.dot(residual, from, residual, from, to);
            }));
  }

  private void updateDirection(double beta, double omega) {
    vectors.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = residual[i] + beta * (direction[i] - omega * directionProduct[i]);
          }
        });
  }
}
