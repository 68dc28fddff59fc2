package org.poissonkit.conformance;

import java.util.Locale;

/** A property that the {@link Conformance} kit checks. Later versions may add more. */
public enum Rule {
  /** The observed order is the claimed one, on each kind of wall and grid that is accepted. */
  ORDER,
  /** A solution that is a polynomial of one degree less than the order has no error. */
  POLYNOMIAL_EXACTNESS,
  /**
   * One plan is linear in new data, whatever the output held and whatever was solved before. Under
   * the closure {@code taylor}, which limits its series at jumps, this is asked of smooth data
   * only.
   */
  LINEARITY,
  /** A solve changes neither the right side nor the boundary data. */
  INPUTS_UNCHANGED,
  /** Renaming the axes changes nothing. */
  AXIS_PERMUTATION,
  /** The solution satisfies the equations, and is that of {@code direct-sparse}. */
  AGREEMENT,
  /** With no wall that fixes the level, u has zero mean, and a constant in f goes to the defect. */
  SINGULAR_PROBLEMS,
  /** The result is the same to the last bit on any number of threads. */
  THREAD_COUNTS,
  /** A heat equation whose solution is linear in space and in time is stepped exactly. */
  HEAT_EQUATION,
  /**
   * Each {@link org.poissonkit.api.Feature} that is supported is heeded: the error falls at second
   * order or better on a problem that has it.
   */
  FEATURES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
