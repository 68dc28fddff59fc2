package org.poissonkit.numerics.internal.krylov;

import java.util.List;

/** An iteration for {@code A x = b}. It owns its work vectors, so it runs one solve at a time. */
public interface KrylovMethod {
  /**
   * How a solve went.
   *
   * @param converged false if it ran out of iterations, stalled or broke down
   * @param history the relative residual at the start and after each iteration
   * @param excessError the relative error at which round-off stopped it; 0 if it met the rule
   */
  record Result(boolean converged, List<Double> history, double excessError) {}

  /**
   * Improves x until it meets a {@link StoppingRule}, or round-off keeps its error from falling.
   *
   * @param warm whether x holds a guess
   * @param reference the norm that residuals are relative to
   */
  Result solve(double[] b, double[] x, boolean warm, double reference);
}
