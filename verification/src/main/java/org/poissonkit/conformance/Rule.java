package org.poissonkit.conformance;

import java.util.Locale;

/** A property that the {@link Conformance} kit checks. Later versions may add more. */
public enum Rule {
  /** The observed order is the claimed one, on each kind of wall and grid that is accepted. */
  ORDER,
  /** A solution that is a polynomial of one degree less than the order has no error. */
  POLYNOMIAL_EXACTNESS,
  /**
   * The solution is linear in the data, whatever the output field held and whatever the plan solved
   * before. The closure {@code taylor} has a limiter for jumps, so under it this is required of
   * smooth data only.
   */
  LINEARITY,
  /** A solve changes neither the right-hand side nor the boundary data. */
  INPUTS_UNCHANGED,
  /** Renaming the axes changes nothing. */
  AXIS_PERMUTATION,
  /** The solution satisfies the equations, and is that of {@code direct-sparse}. */
  AGREEMENT,
  /**
   * With no wall that fixes the level, u has zero mean, and a constant that is added to f changes
   * only the defect.
   */
  SINGULAR_PROBLEMS,
  /** The result is the same to the last bit on any number of threads. */
  THREAD_COUNTS,
  /** A heat equation whose solution is linear in space and in time is stepped exactly. */
  HEAT_EQUATION,
  /**
   * Each {@link org.poissonkit.api.Feature} that the component supports takes effect: the error
   * falls at second order or better on a problem that has it.
   */
  FEATURES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
