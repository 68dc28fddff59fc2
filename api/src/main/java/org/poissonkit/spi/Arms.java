package org.poissonkit.spi;

/**
 * A second difference at one point, in flux form:
 *
 * <pre>
 *   u″ ≈ (low · (u₋ − u) + high · (u₊ − u)) / volume
 * </pre>
 *
 * An arm that is linked ends at the next grid point, an unknown. Any other ends at a known value,
 * which has gone to the right side and counts as zero here.
 *
 * @param volume the length of axis that the point owns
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

  /** Whether one arm ends at a known value that holds u to it, as a Neumann wall does not. */
  public boolean isCut(boolean upper) {
    return !isLinked(upper) && conductance(upper) > 0;
  }

  /** The coefficient of the value at the end of one arm. */
  public double coefficient(boolean upper) {
    return conductance(upper) / volume;
  }
}
