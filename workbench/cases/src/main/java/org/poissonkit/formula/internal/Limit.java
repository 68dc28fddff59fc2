package org.poissonkit.formula.internal;

import java.util.DoubleSummaryStatistics;

/**
 * The value of a function at a removable singularity. The chain rule makes 0/0 of the Laplacian of
 * {@code cos r} or {@code r⁴ cos 3θ} at r = 0, and a grid point often lies just there.
 */
public final class Limit {
  /** Directions on both sides of every axis, and of unlike lengths so that a pole shows. */
  private static final double[][] PROBES = {
    {1, 2, 3},
    {-2, -5, -1},
    {3, -1, -4},
    {-4, 3, 2},
    {5, 6, -2},
    {-1, -4, 6},
    {7, -3, 1},
    {-6, 1, -7}
  };

  private static final double FAR = 0x1p-24;
  private static final double NEAR = 0x1p-44;

  private Limit() {}

  /** The value on which the function closes in from every side where it exists, or else NaN. */
  public static double of(Program function, double x, double y, double z, double t) {
    DoubleSummaryStatistics near = around(function, x, y, z, t, NEAR);
    if (near.getCount() < 2) {
      return Double.NaN;
    }
    DoubleSummaryStatistics both = around(function, x, y, z, t, FAR);
    both.combine(near);
    double allowed = Math.max(1e-2 * spread(both), 1e-12 * Math.abs(near.getAverage()));
    return spread(near) <= allowed && allowed < Double.POSITIVE_INFINITY
        ? near.getAverage()
        : Double.NaN;
  }

  private static DoubleSummaryStatistics around(
      Program function, double x, double y, double z, double t, double fraction) {
    double size = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    double step = fraction * (size == 0 ? 1 : size);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (double[] probe : PROBES) {
      double value = function.at(x + step * probe[0], y + step * probe[1], z + step * probe[2], t);
      if (!Double.isNaN(value)) {
        values.accept(value);
      }
    }
    return values;
  }

  private static double spread(DoubleSummaryStatistics values) {
    return values.getMax() - values.getMin();
  }
}
