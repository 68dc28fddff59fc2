package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.internal.StoppingRule;

/**
 * Van der Vorst's BiCGStab (<i>SIAM J. Sci. Stat. Comput.</i> 13, 1992), preconditioned from the
 * right, so that its residual is the system's own. An iteration is two V-cycles; the last may end
 * after one. Its memory does not grow with the iterations.
 *
 * <p>A V-cycle is nearly the inverse of the matrix, so the correction that it makes of a residual
 * is nearly the error. That gives an estimate of the error at no cost.
 */
final class BiCgStab {
  private static final int MOST_ITERATIONS = 200;
  private static final double EPSILON = Math.ulp(1.0);

  /** A cycle is taken to leave at least this share of the error, however the residual falls. */
  private static final double CONTRACTION = 0.05;

  /** The recurrence's drift from the true residual cannot hide a relative error beyond this. */
  private static final double DRIFT = 1e-11;

  /** The share of a residual that round-off may have in the image of its correction. */
  private static final double NOISE = 0.1;

  /**
   * The shadow residual repeats these numbers. The usual choice, the first residual, may live on a
   * few points beside a small body, and the method then comes close to breaking down.
   */
  private static final double[] SHADOW =
      new SplittableRandom(1).doubles(Vectors.TASK, -1, 1).toArray();

  /**
   * How a solve went.
   *
   * @param history the relative residual at the start and after each iteration
   * @param excessError the relative error at which round-off stopped it; 0 if it met the rule
   */
  record Result(List<Double> history, double excessError) {}

  private final StoppingRule rule;
  private final VCycle cycle;
  private final Operator matrix;
  private final Vectors vectors;
  private final Consumer<double[]> removeMean;
  private final double largestDiagonal;
  private final double[] residual;
  private final double[] direction;
  private final double[] directionImage;
  private final double[] correction;
  private final double[] correctionImage;

  /**
   * Allocates the work vectors.
   *
   * @param removeMean takes out of a residual what a singular matrix cannot produce
   */
  BiCgStab(VCycle cycle, Vectors vectors, Consumer<double[]> removeMean, StoppingRule rule) {
    this.rule = rule;
    this.cycle = cycle;
    this.matrix = cycle.operator();
    this.vectors = vectors;
    this.removeMean = removeMean;
    largestDiagonal = matrix.largestDiagonal();
    double[][] work = vectors.allocate(5);
    residual = work[0];
    direction = work[1];
    directionImage = work[2];
    correction = work[3];
    correctionImage = work[4];
  }

  /**
   * Improves x until it meets the stopping rule, or until round-off keeps its error from falling.
   * The iteration restarts from the true residual whenever its recurrence has gone as far as it can
   * be trusted. A last cycle that only confirms the error is not counted as an iteration.
   *
   * @param warm whether x holds a guess
   * @param reference the norm that residuals are relative to
   */
  Result solve(double[] b, double[] x, boolean warm, double reference) {
    double norm = warm ? measure(b, x) : Double.NaN;
    // A guess may be worse than none.
    boolean fromZero = !(norm <= reference);
    if (fromZero) {
      vectors.clear(x);
      vectors.copy(b, residual);
      removeMean.accept(residual);
      norm = vectors.norm(residual);
    }
    List<Double> history = new ArrayList<>(List.of(norm / reference));
    double target = rule.residual() * reference;
    double previousError = Double.POSITIVE_INFINITY;
    while (history.size() <= MOST_ITERATIONS && Double.isFinite(norm)) {
      double error = precondition(residual, directionImage);
      Vectors.Spread spread = fromZero ? new Vectors.Spread(0, 0) : vectors.spread(x);
      fromZero = false;
      double roundOff = roundOff(spread.size());
      if (norm <= Math.max(target, roundOff)) {
        if (CONTRACTION * error <= rule.allowedError(spread.variation(), spread.size())) {
          advance(1, directionImage, x);
          history.set(history.size() - 1, measure(b, x) / reference);
          return new Result(history, 0);
        }
        if (error > previousError / 2) {
          return new Result(history, StoppingRule.share(error, spread.variation(), spread.size()));
        }
      }
      previousError = error;
      boolean arrived = false;
      if (isNoisy(error, norm)) {
        history.add(advance(1, directionImage, x) / reference);
      } else {
        arrived =
            iterate(x, error, reference, Math.max(target, roundOff / 10) / reference, history);
      }
      norm = measure(b, x);
      history.set(history.size() - 1, norm / reference);
      if (arrived && norm <= target && !needsConfirming()) {
        return new Result(history, 0);
      }
    }
    throw new NotConvergedException(
        Multigrid.NAME, history.size() - 1, norm / reference, rule.residual());
  }

  private boolean needsConfirming() {
    return rule.error() < DRIFT;
  }

  /** The residual that rounding a vector of some norm may cause. */
  private double roundOff(double size) {
    return 2 * EPSILON * largestDiagonal * size;
  }

  /**
   * Whether a correction is so large beside its residual that its image is spoilt by round-off, as
   * in a nearly singular system. Dot products would then give a step of random length, while the
   * plain cycle still converges.
   */
  private boolean isNoisy(double correctionNorm, double residualNorm) {
    return roundOff(correctionNorm) > NOISE * residualNorm;
  }

  private double measure(double[] b, double[] x) {
    matrix.residual(b, x, residual);
    removeMean.accept(residual);
    return vectors.norm(residual);
  }

  /**
   * Iterates from the current residual and its correction. Says whether it met the goal for the
   * relative residual and for the error, before it broke down or ran out of digits.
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
      double alpha = rho / dotShadow(directionImage);
      double before = history.get(history.size() - 1);
      double halfway = advance(alpha, directionImage, x) / reference;
      history.add(halfway);
      if (halfway <= goal && isSettled(error, alpha, halfway / before, x)) {
        return true;
      }
      error = precondition(residual, correctionImage);
      if (isNoisy(error, halfway * reference)) {
        return false;
      }
      double omega =
          vectors.dot(correctionImage, residual) / vectors.dot(correctionImage, correctionImage);
      double after = advance(omega, correctionImage, x) / reference;
      history.set(history.size() - 1, after);
      if (after <= goal && isSettled(error, omega, after / halfway, x)) {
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
      turn(beta, omega);
      rho = nextRho;
      error = precondition(direction, directionImage);
    } while (!isNoisy(error, history.get(history.size() - 1) * reference));
    return false;
  }

  /**
   * Whether the error of x is small enough after a step. The step's correction was about the error
   * before it, which is taken to have fallen as the residual did.
   */
  private boolean isSettled(double correctionNorm, double length, double fall, double[] x) {
    double error = Math.max(1, Math.abs(length)) * correctionNorm * Math.max(fall, CONTRACTION);
    Vectors.Spread spread = vectors.spread(x);
    return (needsConfirming() ? CONTRACTION : 1) * error
        <= rule.allowedError(spread.variation(), spread.size());
  }

  private double dotShadow(double[] vector) {
    return vectors.sum((from, to) -> Vectors.dot(SHADOW, 0, vector, from, to));
  }

  /**
   * Sets {@code correction = M⁻¹ source} and {@code image = A correction}, and returns the norm of
   * the correction. In a singular system, a constant in it is no error.
   */
  private double precondition(double[] source, double[] image) {
    cycle.apply(source, correction, image);
    removeMean.accept(image);
    removeMean.accept(correction);
    return vectors.norm(correction);
  }

  /** Steps along the correction, unless the length broke down, and returns the residual's norm. */
  private double advance(double length, double[] image, double[] x) {
    double step = Double.isFinite(length) ? length : 0;
    return Math.sqrt(
        vectors.sum(
            (from, to) -> {
              Vectors.add(step, correction, x, from, to);
              Vectors.add(-step, image, residual, from, to);
              return Vectors.dot(residual, from, residual, from, to);
            }));
  }

  private void turn(double beta, double omega) {
    vectors.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            direction[i] = residual[i] + beta * (direction[i] - omega * directionImage[i]);
          }
        });
  }
}
