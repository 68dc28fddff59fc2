package org.poissonkit.numerics.internal.krylov;

/**
 * When an iteration may stop. A small residual alone is not enough: a few large rows or a large
 * offset in u inflate the right-hand side that it is measured against, and a thin box turns a small
 * residual into a large error. So the backend also estimates its error, and compares that with the
 * variation of u, which is the rms of u about its mean.
 *
 * @param residual the relative residual to reach, unless rounding u leaves more
 * @param error the rms error to reach, as a fraction of the variation of u
 */
public record StoppingRule(double residual, double error) {
  /** The relative error of rounding u to doubles, which no iteration can remove. */
  public static final double ROUND_OFF = 4 * Math.ulp(1.0);

  /** About the relative error that a direct solve leaves on a coarse grid. */
  private static final double DIRECT_ERROR = 1e-13;

  /** In a well-conditioned problem, the error is within this factor of the residual. */
  private static final double ERROR_PER_RESIDUAL = 30;

  /**
   * An error is reported relative to the variation of u, but that variation is taken to be at least
   * this fraction of the size of u.
   */
  private static final double LEAST_VARIATION = 1e-4;

  /**
   * The rule for a tolerance. Unless the user gave the tolerance, the error must be as small as
   * that of a direct solve.
   */
  public static StoppingRule of(double tolerance, boolean named) {
    return new StoppingRule(tolerance, named ? ERROR_PER_RESIDUAL * tolerance : DIRECT_ERROR);
  }

  /** The error that is allowed in a solution of some variation and rms size. */
  public double allowedError(double variation, double size) {
    return Math.max(error * variation, ROUND_OFF * size);
  }

  /**
   * Whether an error would be acceptable if the user had given the tolerance. An iteration that
   * runs out of steps before it reaches round-off accepts such an error.
   */
  public boolean tolerates(double estimate, double variation) {
    return estimate <= ERROR_PER_RESIDUAL * residual * variation;
  }

  /**
   * An error that could not be removed, relative to the variation of u, as an outcome reports it.
   */
  public static double share(double error, double variation, double size) {
    return error == 0 ? 0 : error / Math.max(variation, LEAST_VARIATION * size);
  }
}
