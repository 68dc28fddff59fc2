package org.poissonkit.discretization.internal.volumes;

import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;

/**
 * A conductivity that is given as an array, each of whose values fills its point's control volume.
 * There is one exception. Where k turns a prescribed derivative on a wall into a flux, it is needed
 * to second order, so a smooth array is extrapolated linearly to the wall.
 */
final class ArrayMaterial implements Material {
  /** An array is smooth if no second difference is beyond this share of its value. */
  private static final double SMOOTH = 0.05;

  private final Geometry geometry;
  private final VolumeGrid grid;
  private final double[] k;
  private final boolean smooth;

  ArrayMaterial(Geometry geometry, double[] given) {
    this.geometry = geometry;
    grid = geometry.grid();
    k = Validity.CONDUCTIVITY.complete(given, geometry);
    boolean needed =
        geometry.walls().stream().anyMatch(wall -> !wall.law().holds() && !wall.law().isFlux());
    smooth =
        needed && IntStream.range(0, k.length).filter(geometry::isInside).noneMatch(this::isBent);
  }

  private boolean isBent(int point) {
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int below = inside(point, grid.side(axis, false));
      int above = inside(point, grid.side(axis, true));
      if (below >= 0
          && above >= 0
          && Math.abs(k[below] - 2 * k[point] + k[above]) > SMOOTH * k[point]) {
        return true;
      }
    }
    return false;
  }

  /** The next point, if it is linked and in the domain; otherwise −1. */
  private int inside(int point, Face side) {
    int next = point < 0 ? -1 : geometry.linked(point, side);
    return next >= 0 && geometry.isInside(next) ? next : -1;
  }

  @Override
  public double half(int point, Face side) {
    return k[point];
  }

  @Override
  public double slab(int point, Face side, double from, double to) {
    return at(point, grid.position(point, side, (from + to) / 2));
  }

  @Override
  public double at(int point, double[] position) {
    if (!smooth) {
      return k[point];
    }
    int source = geometry.extrapolation().source(point);
    double[] way = Vectors.minus(position, grid.position(source));
    double value = k[source];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      Axis range = grid.grid().axis(axis);
      value +=
          slope(source, axis)
              * (range.isPeriodic() ? Math.IEEEremainder(way[axis], range.length()) : way[axis]);
    }
    return Math.max(value, k[source] / 2);
  }

  /** The slope of k along an axis, limited by minmod so that a small jump is not extrapolated. */
  private double slope(int point, int axis) {
    Face up = grid.side(axis, true);
    Face down = grid.opposite(up);
    int middle =
        inside(point, up) < 0
            ? inside(point, down)
            : inside(point, down) < 0 ? inside(point, up) : point;
    if (inside(middle, up) < 0 || inside(middle, down) < 0) {
      return 0;
    }
    return Extrapolation.minmod(
        (k[inside(middle, up)] - k[middle]) / grid.arm(middle, up),
        (k[middle] - k[inside(middle, down)]) / grid.arm(middle, down));
  }
}
