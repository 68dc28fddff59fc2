package org.poissonkit.api.internal.geometry;

import org.poissonkit.api.SpaceFunction;

/**
 * A function that can tell where it may jump. That reveals a thin layer even if it lies between two
 * samples.
 */
public interface Piecewise extends SpaceFunction {
  /**
   * Whether it may be discontinuous in a box. In doubt, the answer is yes.
   *
   * @param from the least x, y and z
   * @param to the greatest
   */
  boolean mayJump(double[] from, double[] to);
}
