package org.poissonkit.io.internal;

import java.nio.file.Path;

/** Checks that the repeated end points of a periodic axis agree with the first points. */
final class PeriodicEnds {
  private final Points points;
  private double worst;
  private String description = "";

  PeriodicEnds(Points points) {
    this.points = points;
  }

  /** Notes one pair; {@code at} is the repeated point. NaN agrees only with NaN. */
  void compare(double first, double repeat, int... at) {
    double gap = Double.compare(first, repeat) == 0 ? 0 : Math.abs(first - repeat);
    gap = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
    if (gap > worst) {
      worst = gap;
      description = repeat + " at " + points.position(at) + " against " + first;
    }
  }

  boolean agreeWithin(double tolerance) {
    return worst <= tolerance;
  }

  void require(Path path, double tolerance) {
    if (!agreeWithin(tolerance)) {
      throw FileErrors.in(
          path,
          "the end point of a periodic axis is repeated, but the two ends differ: "
              + description
              + " at the start; make the data periodic, or leave the end point out");
    }
  }

  /** The largest finite magnitude. The tolerance follows it, since sin(2π) is not exactly zero. */
  static double scale(double[] values) {
    double scale = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        scale = Math.max(scale, Math.abs(value));
      }
    }
    return scale;
  }
}
