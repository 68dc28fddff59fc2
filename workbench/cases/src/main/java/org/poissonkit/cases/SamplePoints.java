package org.poissonkit.cases;

import java.util.Locale;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.Checks;

/**
 * The points at which a grid samples a formula.
 *
 * @param domain those of them at which the equation holds
 */
record SamplePoints(Grid grid, Points domain) {
  /** A set of grid points. */
  interface Points {
    boolean has(int i, int j, int k);
  }

  /** The points where a level set is negative. */
  static SamplePoints within(Grid grid, SpaceFunction levelSet) {
    return new SamplePoints(
        grid,
        (i, j, k) ->
            levelSet.at(grid.coordinate(0, i), grid.coordinate(1, j), grid.coordinate(2, k)) < 0);
  }

  /** The points at which a solution has values. */
  static SamplePoints of(Field u) {
    return new SamplePoints(u.grid(), (i, j, k) -> !Double.isNaN(u.get(i, j, k)));
  }

  /** Whether a point is in the domain. An index may name the far end of a periodic axis. */
  boolean isInDomain(int i, int j, int k) {
    return domain.has(i % grid.size(0), j % grid.size(1), k % grid.size(2));
  }

  /** The index of the point nearest to a coordinate, which may be a periodic axis's far end. */
  int nearest(int along, double x) {
    Axis axis = grid.axis(along);
    boolean onNodes = grid.layout(along) == Layout.NODES;
    int low = 0;
    int high = onNodes ? axis.cells() : axis.cells() - 1;
    if (axis.isUniform()) {
      return Math.min(high, (int) ((x - axis.min()) / axis.spacing() + (onNodes ? 0.5 : 0)));
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (x < (onNodes ? axis.centre(middle) : axis.node(middle + 1))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Such as {@code (x = 0.3, y = 0.5)}. */
  String describe(double[] position) {
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      text.append(axis == 0 ? "(" : ", ").append(Checks.axisName(grid, axis)).append(" = ");
      text.append(String.format(Locale.ROOT, "%.4g", position[axis]));
    }
    return text.append(")").toString();
  }
}
