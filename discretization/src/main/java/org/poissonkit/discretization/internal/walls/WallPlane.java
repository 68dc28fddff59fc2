package org.poissonkit.discretization.internal.walls;

import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;

/**
 * The points of one wall, and how data on them is read.
 *
 * @param order the order of the scheme
 * @param limited whether the formulas adapt to rough data; if not, they are linear in it
 */
record WallPlane(Grid grid, Face face, int order, boolean limited) {
  WallAxis along(int axis) {
    return new WallAxis(this, axis);
  }

  boolean hasFineAxis() {
    return along(face.fastAxis()).isFine() || along(face.slowAxis()).isFine();
  }

  WallPlane unlimited() {
    return new WallPlane(grid, face, order, false);
  }

  /** An array with a value for each point. */
  double[] newArray() {
    return newArray(grid.pointCount(face));
  }

  double[] newArray(long length) {
    return Memory.doubles(length, "the terms of " + face);
  }
}
