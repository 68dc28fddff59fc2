package org.poissonkit.api;

/** A function of position. The coordinate of an absent axis is zero. */
@FunctionalInterface
public interface SpaceFunction {
  /** The value at one point. */
  double at(double x, double y, double z);

  /**
   * Writes the values at every combination of the coordinates, x fastest. Override this where many
   * values together cost less than one at a time.
   */
  default void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    int index = 0;
    for (double z : zs) {
      for (double y : ys) {
        for (double x : xs) {
          into[index++] = at(x, y, z);
        }
      }
    }
  }

  /** The same value everywhere. */
  static SpaceFunction constant(double value) {
    return (x, y, z) -> value;
  }
}
