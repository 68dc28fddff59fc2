package org.poissonkit.api;

/** A function of position and time. The coordinate of an absent axis is zero. */
@FunctionalInterface
public interface SpaceTimeFunction {
  /** The value at one point and time. */
  double at(double x, double y, double z, double t);

  /** This function at a fixed time. */
  default SpaceFunction atTime(double t) {
    return (x, y, z) -> at(x, y, z, t);
  }
}
