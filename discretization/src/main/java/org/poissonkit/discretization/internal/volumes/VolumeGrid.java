package org.poissonkit.discretization.internal.volumes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Positions;

/**
 * The volumes of a grid's points: its cells, or the boxes between the midpoints around its nodes. A
 * {@link Face} names a side of a volume too. Immutable.
 */
public final class VolumeGrid {
  private final Grid grid;
  private final List<Face> sides;
  private final int[] strides = new int[3];
  private final double[][] coordinates = new double[3][];

  /** By side and index, the distance from a point to that side. An absent axis has width 1. */
  private final double[][] halves = new double[6][];

  public VolumeGrid(Grid grid) {
    this.grid = grid;
    sides = List.of(Face.values()).subList(0, 2 * grid.dimension());
    Arrays.setAll(strides, grid::stride);
    Arrays.setAll(coordinates, grid::coordinates);
    Arrays.fill(halves, new double[] {0.5});
    for (Face side : sides) {
      Axis axis = grid.axis(side.axis());
      int shift = side.isHigh() || grid.layout(side.axis()) == Layout.CELLS ? 0 : -1;
      halves[number(side)] =
          IntStream.range(shift, shift + grid.size(side.axis()))
              .map(cell -> axis.isPeriodic() ? Math.floorMod(cell, axis.cells()) : cell)
              .mapToDouble(cell -> cell < 0 || cell == axis.cells() ? 0 : axis.width(cell) / 2)
              .toArray();
    }
  }

  public Grid grid() {
    return grid;
  }

  public int dimension() {
    return grid.dimension();
  }

  /** The number of points. */
  public int size() {
    return (int) grid.pointCount();
  }

  /** The sides along the axes that are present. */
  public List<Face> sides() {
    return sides;
  }

  /** The place of a side among the {@link #sides}. */
  public static int number(Face side) {
    return 2 * side.axis() + (side.isHigh() ? 1 : 0);
  }

  public Face side(int axis, boolean high) {
    return sides.get(2 * axis + (high ? 1 : 0));
  }

  public Face opposite(Face side) {
    return side(side.axis(), !side.isHigh());
  }

  /** The index of a point along an axis. */
  public int index(int point, int axis) {
    return point / strides[axis] % coordinates[axis].length;
  }

  /**
   * The index along an axis of the point that is nearest to a coordinate; at a periodic end, one
   * more than the last.
   */
  public int nearest(int axis, double x) {
    double[] along = coordinates[axis];
    int found = Arrays.binarySearch(along, x);
    int below = found >= 0 ? found : Math.max(0, -found - 2);
    boolean hasNext =
        below + 1 < along.length || (axis < dimension() && grid.axis(axis).isPeriodic());
    return hasNext && coordinate(axis, below + 1) - x < x - along[below] ? below + 1 : below;
  }

  /** The coordinate at an index, which may run on beyond the ends of a periodic axis. */
  public double coordinate(int axis, int index) {
    int turns = Math.floorDiv(index, coordinates[axis].length);
    return coordinates[axis][index - turns * coordinates[axis].length]
        + (turns == 0 ? 0 : turns * grid.axis(axis).length());
  }

  /** The point at three such indices. */
  public int point(int... indices) {
    int point = 0;
    for (int axis = 0; axis < 3; axis++) {
      point += strides[axis] * Math.floorMod(indices[axis], coordinates[axis].length);
    }
    return point;
  }

  /** The index of a point in the array of a face's data. */
  public int indexOn(Face face, int point) {
    return index(point, face.fastAxis())
        + grid.size(face.fastAxis()) * index(point, face.slowAxis());
  }

  /** The next point beyond a side, or −1 at a wall of the box. */
  public int neighbour(int point, Face side) {
    int axis = side.axis();
    int last = grid.size(axis) - 1;
    if (index(point, axis) != (side.isHigh() ? last : 0)) {
      return point + side.normal() * strides[axis];
    }
    return grid.axis(axis).isPeriodic() ? point - side.normal() * last * strides[axis] : -1;
  }

  /** Passes the points within one step along every axis, the point itself among them. */
  public void forEachAround(int point, IntConsumer action) {
    forEachAround(point, 0, action);
  }

  private void forEachAround(int point, int axis, IntConsumer action) {
    if (point >= 0 && axis == dimension()) {
      action.accept(point);
    } else if (point >= 0) {
      forEachAround(neighbour(point, side(axis, false)), axis + 1, action);
      forEachAround(point, axis + 1, action);
      forEachAround(neighbour(point, side(axis, true)), axis + 1, action);
    }
  }

  /** For each index along its axis, the distance from a point to a side. Not a copy. */
  double[] halves(Face side) {
    return halves[number(side)];
  }

  /** The distance from a point to a side of its volume. */
  public double half(int point, Face side) {
    return halves(side)[index(point, side.axis())];
  }

  /** The distance from a point to the next one, or else to the wall of the box. */
  public double arm(int point, Face side) {
    int next = neighbour(point, side);
    return half(point, side) + (next < 0 ? 0 : half(next, opposite(side)));
  }

  /** The width of the volumes with some index along an axis. */
  public double width(int axis, int index) {
    return halves[2 * axis][index] + halves[2 * axis + 1][index];
  }

  /** The area of a point's sides across an axis. */
  public double area(int point, int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return width(next, index(point, next)) * width(last, index(point, last));
  }

  public double volume(int point) {
    return area(point, 0) * width(0, index(point, 0));
  }

  /** The least width of a point's volume. */
  public double narrowest(int point) {
    double least = width(0, index(point, 0));
    for (int axis = 1; axis < dimension(); axis++) {
      least = Math.min(least, width(axis, index(point, axis)));
    }
    return least;
  }

  public double[] position(int point) {
    return new double[] {
      coordinates[0][index(point, 0)],
      coordinates[1][index(point, 1)],
      coordinates[2][index(point, 2)]
    };
  }

  /**
   * The position at some distance from a point towards a side. It may lie beyond a periodic end.
   */
  public double[] position(int point, Face side, double distance) {
    double[] x = position(point);
    x[side.axis()] += side.normal() * distance;
    return x;
  }

  /** The least or the greatest corner of a point's volume. It may lie beyond a periodic end. */
  double[] corner(int point, boolean high) {
    double[] x = position(point);
    for (int axis = 0; axis < dimension(); axis++) {
      x[axis] += (high ? 1 : -1) * half(point, side(axis, high));
    }
    return x;
  }

  /** A coordinate, brought into the box: around a periodic axis, or else up to the wall. */
  public double inBox(int axis, double x) {
    if (axis >= dimension()) {
      return x;
    }
    Axis range = grid.axis(axis);
    double turns = !range.isPeriodic() ? 0 : x < range.min() ? 1 : x > range.max() ? -1 : 0;
    double wrapped = x + turns * range.length();
    return wrapped < range.min() ? range.min() : wrapped > range.max() ? range.max() : wrapped;
  }

  public double[] inBox(double[] x) {
    return new double[] {inBox(0, x[0]), inBox(1, x[1]), inBox(2, x[2])};
  }

  /**
   * A function that accepts positions beyond the box, and evaluates the given one at the
   * corresponding position within it.
   */
  public SpaceFunction confined(SpaceFunction function) {
    return new SpaceFunction() {
      @Override
      public double at(double x, double y, double z) {
        return function.at(inBox(0, x), inBox(1, y), inBox(2, z));
      }

      @Override
      public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
        function.sample(allInBox(0, xs), allInBox(1, ys), allInBox(2, zs), into);
      }
    };
  }

  private double[] allInBox(int axis, double[] xs) {
    double[] moved = new double[xs.length];
    Arrays.setAll(moved, i -> inBox(axis, xs[i]));
    return moved;
  }

  /** Such as {@code (x = 0.5, y = 0.25)}. */
  public String describe(double[] position) {
    return Positions.describe(grid, inBox(position));
  }
}
