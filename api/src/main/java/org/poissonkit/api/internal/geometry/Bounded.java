package org.poissonkit.api.internal.geometry;

import org.poissonkit.api.SpaceFunction;

/** A function that can be bounded over a box, which reveals what lies between its samples. */
public interface Bounded extends SpaceFunction {
  /**
   * A lower and an upper bound, which need not be tight.
   *
   * @param from the least x, y and z
   * @param to the greatest
   */
  double[] bounds(double[] from, double[] to);
}
