package org.poissonkit.spi;

/**
 * A second difference at one point, in flux form:
 *
 * <pre>
 *   u″ ≈ (low · (u₋ − u) + high · (u₊ − u)) / volume
 * </pre>
 *
 * An arm is the segment from the point to its lower or upper neighbour. A linked arm ends at the
 * next grid point, which is an unknown. Any other arm ends at a known value, which has been moved
 * to the right-hand side and counts as zero here.
 *
 * @param volume the length of the point's control volume along the axis
 * @param low the lower arm's conductance: one over its length, or 0 at a Neumann wall
 * @param high the upper arm's conductance
 * @param lowLinked whether the lower arm ends at an unknown
 * @param highLinked whether the upper arm ends at an unknown
 */
public record Arms(double volume, double low, double high, boolean lowLinked, boolean highLinked) {
  /** The conductance of one arm. */
  public double conductance(boolean upper) {
    return upper ? high : low;
  }

  /** Whether one arm ends at an unknown. */
  public boolean isLinked(boolean upper) {
    return upper ? highLinked : lowLinked;
  }

  /** Whether one arm ends at a known value of u. An arm that ends at a Neumann wall does not. */
  public boolean isCut(boolean upper) {
    return !isLinked(upper) && conductance(upper) > 0;
  }

  /** The coefficient of the value at the end of one arm. */
  public double coefficient(boolean upper) {
    return conductance(upper) / volume;
  }
}
