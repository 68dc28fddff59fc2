package org.poissonkit.api;

import java.util.EnumSet;
import java.util.Set;
import org.poissonkit.api.internal.planning.Admission;
import org.poissonkit.spi.Scheme;

/**
 * A problem as a scheme gets it. If the scheme refuses a constant k, it gets {@code ∇²u + (λ/k)u =
 * f/k} instead, which has the same solution.
 *
 * @param k the divisor, which is 1 if the scheme gets the problem as it was posed
 */
record Division(Problem posed, double k, Problem quotient) {
  /** With no other feature, only a whole face can be given a flux. */
  private static final Set<Feature> DIVISIBLE =
      EnumSet.of(Feature.CONDUCTIVITY, Feature.VARIABLE_LAMBDA, Feature.CURVED_COORDINATES);

  static Division of(Problem posed, Scheme scheme) {
    return posed.conductivity(0) instanceof Problem.Uniform k
            && DIVISIBLE.containsAll(posed.features())
            && Admission.refusal(scheme, posed).isPresent()
        ? new Division(posed, k.value(), posed.dividedBy(k.value()))
        : new Division(posed, 1, posed);
  }

  /** The quotient's boundary data, from that of the problem as it was posed. */
  BoundaryData divide(BoundaryData data) {
    return k == 1 ? data : new BoundaryData(quotient, data, k);
  }

  /** Writes the quotient's right side into a field, and returns that. */
  Field divide(Field rhs, Field into) {
    double[] from = rhs.values();
    double[] to = into.values();
    for (int p = 0; p < to.length; p++) {
      to[p] = from[p] / k;
    }
    return into;
  }
}
