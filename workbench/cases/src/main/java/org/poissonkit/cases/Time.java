package org.poissonkit.cases;

import org.jspecify.annotations.Nullable;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Method;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Stepper;
import org.poissonkit.api.internal.Checks;

/**
 * The march of {@code ∂u/∂t = κ∇²u + q} from t = 0. The last step is shortened to land on the end.
 * Immutable.
 */
public final class Time {

  private static final int MOST_STEPS = 1_000_000_000;

  private final double end;
  private final double step;
  private final double diffusivity;
  private final @Nullable Integrator integrator;

  private Time(double end, double step, double diffusivity, @Nullable Integrator integrator) {
    Checks.requirePositive(end, "the end time");
    Checks.requirePositive(step, "the time step");
    Checks.requirePositive(diffusivity, "the diffusivity");
    if (end / step > MOST_STEPS) {
      throw new InvalidInputException(
          "the time step "
              + step
              + " would take more than "
              + MOST_STEPS
              + " steps to reach "
              + end);
    }
    this.end = end;
    this.step = step;
    this.diffusivity = diffusivity;
    this.integrator = integrator;
  }

  /**
   * A march with κ = 1 in the default steps: Crank–Nicolson, damped wherever it would ring.
   *
   * @throws InvalidInputException unless the numbers are positive, and make at most a billion steps
   */
  public static Time until(double end, double step) {
    return new Time(end, step, 1, null);
  }

  /** The time at which the march ends. */
  public double end() {
    return end;
  }

  /** Δt, the length of every step but the last. */
  public double step() {
    return step;
  }

  /** κ. */
  public double diffusivity() {
    return diffusivity;
  }

  /** The rule that makes a step: Crank–Nicolson if none was named. */
  public Integrator integrator() {
    return integrator == null ? Integrator.CRANK_NICOLSON : integrator;
  }

  /** Plans this march of a problem. */
  public Stepper plan(Methods methods, HeatProblem problem, Method method) {
    return integrator == null
        ? methods.plan(problem, method, step)
        : methods.plan(problem, method, integrator, step);
  }

  /** The same march in other steps. */
  public Time withStep(double other) {
    return new Time(end, other, diffusivity, integrator);
  }

  /** The same march to another end. */
  public Time withEnd(double other) {
    return new Time(other, step, diffusivity, integrator);
  }

  /** The same march with another κ, which must be positive. */
  public Time withDiffusivity(double kappa) {
    return new Time(end, step, kappa, integrator);
  }

  /** The same march under a named rule, which is left pure. */
  public Time withIntegrator(Integrator rule) {
    return new Time(end, step, diffusivity, rule);
  }
}
