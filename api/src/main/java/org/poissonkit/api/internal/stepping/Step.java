package org.poissonkit.api.internal.stepping;

import org.poissonkit.api.BoundaryData;

/**
 * One step of the θ-method.
 *
 * @param length Δt
 * @param end the time at which it ends
 * @param before the boundary data at its start
 * @param after the data at its end: the same object if the data is steady
 */
record Step(double length, double end, BoundaryData before, BoundaryData after) {
  boolean wallsMove() {
    return before != after;
  }
}
