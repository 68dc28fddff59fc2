package org.poissonkit.api;

import java.util.Locale;

/** An iteration stopped short of its tolerance. */
public final class NotConvergedException extends PoissonException {
  private static final long serialVersionUID = 1;

  private final int iterations;
  private final double residual;

  /**
   * Reports that the named backend reached only this relative residual in the given number of
   * iterations.
   */
  public NotConvergedException(String backend, int iterations, double residual, double tolerance) {
    super(
        String.format(
            Locale.ROOT,
            "%s did not converge: the residual is %.2e after %d iterations, and the tolerance is %.2e%s",
            backend,
            residual,
            iterations,
            tolerance,
            residual <= tolerance ? ", but the error of u has not settled" : ""),
        null);
    this.iterations = iterations;
    this.residual = residual;
  }

  /** The iterations that were spent. */
  public int iterations() {
    return iterations;
  }

  /** The relative residual that was reached. */
  public double residual() {
    return residual;
  }
}
