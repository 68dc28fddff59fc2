package org.poissonkit.api.internal.geometry;

import org.poissonkit.api.SpaceFunction;

/** A function that knows where it may jump, which reveals a layer between any two samples. */
public interface Piecewise extends SpaceFunction {
  /**
   * Whether it may be discontinuous in a box. It errs towards yes.
   *
   * @param from the least x, y and z
   * @param to the greatest
   */
  boolean mayJump(double[] from, double[] to);
}
