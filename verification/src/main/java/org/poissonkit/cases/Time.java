package org.poissonkit.cases;

import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;

/**
 * The march of {@code ∂u/∂t = κ∇²u + q} from t = 0. The last step is shortened to land on the end.
 *
 * @param diffusivity κ
 */
public record Time(double end, double step, double diffusivity, Integrator integrator) {
  private static final int MOST_STEPS = 1_000_000_000;

  /** Checks that the numbers are positive, and make at most a billion steps. */
  public Time {
    requirePositive(end, "the end time");
    requirePositive(step, "the time step");
    requirePositive(diffusivity, "the diffusivity");
    if (end / step > MOST_STEPS) {
      throw new InvalidInputException(
          "the time step "
              + step
              + " would take more than "
              + MOST_STEPS
              + " steps to reach "
              + end);
    }
  }

  /** Crank–Nicolson with κ = 1. */
  public static Time until(double end, double step) {
    return new Time(end, step, 1, Integrator.CRANK_NICOLSON);
  }

  /** The same march in other steps. */
  public Time withStep(double other) {
    return new Time(end, other, diffusivity, integrator);
  }

  private static void requirePositive(double value, String role) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException(role + " must be positive and finite, not " + value);
    }
  }
}
