package org.poissonkit.api.internal.stepping;

import org.poissonkit.api.Field;

/**
 * How u changed in one time step, over the points of the domain.
 *
 * @param change the largest change of u
 * @param bend the largest difference between that change and the one extrapolated from the step
 *     before
 * @param least the least value of u, at either end of the step
 * @param greatest the greatest such value
 */
record Motion(double change, double bend, double least, double greatest) {
  /** The identity element of {@link #merge}. */
  static final Motion NONE = new Motion(0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /**
   * Measures a step from {@code start} to u.
   *
   * @param rate the mean of ∂u/∂t over the step before, which is replaced by that over this one
   */
  static Motion of(Pointwise points, Field start, Field u, double length, Field rate) {
    return points.reduce(
        (from, to) -> of(start.values(), u.values(), length, rate.values(), from, to),
        Motion::merge);
  }

  /**
   * Measures a range of points. Every comparison with NaN is false, so points outside a domain are
   * skipped.
   */
  private static Motion of(
      double[] start, double[] u, double length, double[] rate, int from, int to) {
    double change = 0;
    double bend = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double frequency = 1 / length;
    for (int i = from; i < to; i++) {
      double step = u[i] - start[i];
      double departure = Math.abs(step - length * rate[i]);
      rate[i] = frequency * step;
      change = Math.abs(step) > change ? Math.abs(step) : change;
      bend = departure > bend ? departure : bend;
      least = u[i] < least ? u[i] : least;
      least = start[i] < least ? start[i] : least;
      greatest = u[i] > greatest ? u[i] : greatest;
      greatest = start[i] > greatest ? start[i] : greatest;
    }
    return new Motion(change, bend, least, greatest);
  }

  Motion merge(Motion other) {
    return new Motion(
        Math.max(change, other.change),
        Math.max(bend, other.bend),
        Math.min(least, other.least),
        Math.max(greatest, other.greatest));
  }

  double range() {
    return greatest - least;
  }

  /** The size below which a feature of u may be round-off. */
  double noise() {
    return 1e-13 * Math.max(Math.abs(least), Math.abs(greatest));
  }

  /**
   * Whether u reversed its direction somewhere: the bend exceeds the largest change of both this
   * step and the last.
   */
  boolean reverses(Motion last) {
    return bend > Math.max(change, last.change);
  }
}
