package org.poissonkit.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.poissonkit.api.NotConvergedException;

/**
 * Van der Vorst's BiCGStab (<i>SIAM J. Sci. Stat. Comput.</i> 13, 1992), preconditioned from the
 * right, so that its residual is the system's own. An iteration is two V-cycles; the last may end
 * after one. Its memory does not grow with the iterations.
 */
final class BiCgStab {
  private static final int MOST_ITERATIONS = 200;
  private static final double EPSILON = Math.ulp(1.0);

  /** Round-off beyond this share of b leaves too little of the problem to call it solved. */
  private static final double WORST_ROUND_OFF = 1e-3;

  /**
   * The shadow residual repeats these numbers. The usual choice, the first residual, may live on a
   * few points beside a small body, and the method then comes close to breaking down.
   */
  private static final double[] SHADOW =
      new SplittableRandom(1).doubles(Vectors.TASK, -1, 1).toArray();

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
  BiCgStab(VCycle cycle, Vectors vectors, Consumer<double[]> removeMean) {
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
   * Improves x until {@code ‖b − A x‖ ≤ tolerance · reference}, or until that is no more than the
   * rounding of x itself causes, {@code 2ε ‖diag A‖ ‖x‖}.
   *
   * @param warm whether x holds a guess
   * @return the residual over the reference, at the start and after each iteration
   */
  List<Double> solve(double[] b, double[] x, boolean warm, double reference, double tolerance) {
    double norm = warm ? measure(b, x) : Double.NaN;
    if (!(norm <= reference)) {
      // No guess, or one that is worse than none.
      vectors.clear(x);
      vectors.copy(b, residual);
      norm = vectors.norm(residual);
    }
    List<Double> history = new ArrayList<>(List.of(norm / reference));
    while (!(norm <= tolerance * reference)) {
      if (history.size() > MOST_ITERATIONS || Double.isNaN(norm)) {
        throw new NotConvergedException(
            Multigrid.NAME, history.size() - 1, norm / reference, tolerance);
      }
      boolean arrived = iterate(x, reference, Math.max(tolerance, EPSILON), history);
      // The recurrence drifts from the true residual, which alone decides.
      norm = measure(b, x);
      history.set(history.size() - 1, norm / reference);
      if (arrived && norm > tolerance * reference && isRoundOff(norm, x, reference)) {
        break;
      }
    }
    return history;
  }

  private boolean isRoundOff(double norm, double[] x, double reference) {
    return norm <= WORST_ROUND_OFF * reference
        && norm <= 2 * EPSILON * largestDiagonal * vectors.norm(x);
  }

  private double measure(double[] b, double[] x) {
    matrix.residual(b, x, residual);
    removeMean.accept(residual);
    return vectors.norm(residual);
  }

  /** Iterates from the current residual; says whether it met the goal before any breakdown. */
  private boolean iterate(double[] x, double reference, double goal, List<Double> history) {
    vectors.copy(residual, direction);
    double rho = dotShadow(residual);
    while (history.size() <= MOST_ITERATIONS) {
      precondition(direction, directionImage);
      double alpha = rho / dotShadow(directionImage);
      double before = history.get(history.size() - 1);
      double halfway = advance(alpha, directionImage, x) / reference;
      history.add(halfway);
      if (halfway <= goal && isSettled(alpha * halfway / before, x, goal)) {
        return true;
      }
      precondition(residual, correctionImage);
      double omega =
          vectors.dot(correctionImage, residual) / vectors.dot(correctionImage, correctionImage);
      history.set(history.size() - 1, advance(omega, correctionImage, x) / reference);
      if (history.get(history.size() - 1) <= goal) {
        return true;
      }
      double nextRho = dotShadow(residual);
      double beta = nextRho / rho * (alpha / omega);
      if (beta == 0 || !Double.isFinite(beta)) {
        return false;
      }
      turn(beta, omega);
      rho = nextRho;
    }
    return false;
  }

  /**
   * Whether the error of x is within the goal too, so that an iteration may end halfway. Dirichlet
   * data enters b divided by h², so on a fine grid a residual that is small beside b can still hide
   * a larger error. The last step was about the error before it, which fell as the residual did.
   *
   * @param share the step's length times that fall
   */
  private boolean isSettled(double share, double[] x, double goal) {
    return !(Math.abs(share) * vectors.norm(correction) > goal * vectors.norm(x));
  }

  private double dotShadow(double[] vector) {
    return vectors.sum((from, to) -> Vectors.dot(SHADOW, 0, vector, from, to));
  }

  /** {@code correction = M⁻¹ source} and {@code image = A correction}. */
  private void precondition(double[] source, double[] image) {
    cycle.apply(source, correction, image);
    removeMean.accept(image);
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
