package org.poissonkit.discretization.internal.volumes;

import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Subjects;

/**
 * The values that a coefficient may take in the domain: finite ones, and for some only positive
 * ones.
 */
record Validity(String subject, boolean positive) {
  static final Validity CONDUCTIVITY = new Validity(Subjects.CONDUCTIVITY, true);
  static final Validity LAMBDA = new Validity(Subjects.LAMBDA, false);

  boolean test(double value) {
    return Math.abs(value) < Double.POSITIVE_INFINITY && (value > 0 || !positive);
  }

  PoissonException refusal(double value, String position) {
    return positive
        ? Checks.notPositive(value, subject, position)
        : Subjects.invalid(subject, " is " + value + " at " + position);
  }

  /**
   * The values of an array, checked in the domain and extended to the points just outside it. The
   * given array is never changed.
   */
  double[] complete(double[] given, Geometry geometry) {
    for (int point = 0; point < given.length; point++) {
      if (!test(given[point])
          && geometry.volume(point) > 0
          && !geometry.extrapolation().serves(point)) {
        throw refusal(given[point], Checks.position(geometry.grid().grid(), point));
      }
    }
    if (geometry.isBox()) {
      return given;
    }
    double[] values = given.clone();
    for (int point = 0; point < given.length; point++) {
      if (geometry.isNearBody(point) && (geometry.outside().get(point) || !test(given[point]))) {
        values[point] = given[geometry.extrapolation().source(point)];
      }
    }
    return values;
  }
}
