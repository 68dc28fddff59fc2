package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.numerics.internal.Lagrange;

/**
 * Decides at which walls the source is continued by its image. That is exact for a source with the
 * wall's symmetry, however coarse the grid, but of second order for any other, which needs the
 * closure. So the image serves where it differs from the extrapolated source by no more than that
 * extrapolation's own error, and the order is kept either way.
 *
 * @param order the scheme's
 */
record Images(OpenBlock part, int order) {
  /** The differences across the wall may exceed those beside it by this factor. */
  private static final double MARGIN = 4;

  /** So many ghosts are compared, so that no two terms can cancel by chance. */
  private static final int GHOSTS = 2;

  /** The walls that have zero data, and whose image suits a source. */
  Set<Face> walls(Field rhs, BoundaryData boundary) {
    return part.walls().stream()
        .filter(wall -> suits(wall, rhs, boundary.values(wall)))
        .collect(Collectors.toSet());
  }

  private boolean suits(Face wall, Field rhs, double[] data) {
    if (part.largestOn(wall, () -> Arrays.stream(data).allMatch(g -> g == 0) ? 0 : 1) > 0
        || part.enclosed().grid().size(wall.axis()) < degree() + GHOSTS) {
      return false;
    }
    double[] own = part.meets().test(wall) ? roughness(wall, rhs) : new double[2];
    return part.largestOn(wall, () -> own[0]) <= MARGIN * part.largestOn(wall, () -> own[1]);
  }

  /** That of the first difference that the extrapolation does not match. */
  private int degree() {
    return Lagrange.samplesFor(order, Integer.MAX_VALUE);
  }

  /** The largest such difference of f and its image across a wall, and the largest beside it. */
  private double[] roughness(Face wall, Field rhs) {
    Grid grid = rhs.grid();
    int degree = degree();
    double[] difference = Lagrange.weights(degree + 1, 0, degree);
    double sign = part.enclosed().condition(wall).b() == 0 ? -1 : 1;
    int firstImage = grid.layout(wall.axis()) == Layout.NODES ? 1 : 0;
    int inward = -wall.normal() * grid.stride(wall.axis());
    int corner = wall.isHigh() ? -inward * (grid.size(wall.axis()) - 1) : 0;
    double[] line = new double[degree + 2 * GHOSTS];

    double[] largest = new double[2];
    for (int slow = 0; slow < grid.size(wall.slowAxis()); slow++) {
      for (int fast = 0; fast < grid.size(wall.fastAxis()); fast++) {
        int start =
            corner + fast * grid.stride(wall.fastAxis()) + slow * grid.stride(wall.slowAxis());
        for (int i = -GHOSTS; i < degree + GHOSTS; i++) {
          line[GHOSTS + i] =
              (i < 0 ? sign : 1) * rhs.values()[start + inward * (i < 0 ? firstImage - 1 - i : i)];
        }
        for (int first = 0; first < 2 * GHOSTS; first++) {
          double sum = 0;
          for (int m = 0; m <= degree; m++) {
            sum += difference[m] * line[first + m];
          }
          largest[first / GHOSTS] = Math.max(largest[first / GHOSTS], Math.abs(sum));
        }
      }
    }
    return largest;
  }
}
