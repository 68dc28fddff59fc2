package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import org.poissonkit.api.Face;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.Wall;

/**
 * Where the arm of an unknown meets a wall, of a body or of the box.
 *
 * @param distance from the point, in cells
 * @param normal the wall's unit normal, out of the domain
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Crossing(
    int point, Face side, double distance, double[] normal, Wall.Law law, BoundaryValue data) {
  /** The power of the normal's components in the partition of unity that sums over a surface. */
  private static final int POWER = 12;

  /** Its offsets from the point, in cells. */
  double[] offsets() {
    return Vectors.along(side.axis(), side.normal() * distance);
  }

  /** The wall's normal if the cells, which have some spacings, were cubes. Not a unit vector. */
  double[] normalInCells(double[] spacings) {
    return new double[] {normal[0] * spacings[0], normal[1] * spacings[1], normal[2] * spacings[2]};
  }

  boolean isOnBody() {
    return data instanceof BoundaryValue.Embedded;
  }

  /**
   * Its share of the wall's area, on a grid with some spacings. It fades smoothly before its line
   * grazes the wall.
   */
  double surfaceWeight(double[] spacings) {
    double[] bumps = new double[3];
    double[] inCells = normalInCells(spacings);
    Arrays.setAll(bumps, axis -> Math.pow(inCells[axis] / Vectors.norm(inCells), POWER));
    int axis = side.axis();
    return bumps[axis] == 0
        ? 0
        : bumps[axis]
            / (bumps[0] + bumps[1] + bumps[2])
            * spacings[0]
            * spacings[1]
            * spacings[2]
            / Math.abs(inCells[axis]);
  }
}
