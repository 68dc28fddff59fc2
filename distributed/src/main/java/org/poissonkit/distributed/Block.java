package org.poissonkit.distributed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.poissonkit.api.Grid;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.distributed.internal.Region;

/**
 * The box of grid points that one rank owns, wall nodes included. The blocks of all ranks cover the
 * grid once; with more ranks than grid lines, some are empty. Immutable, and no method is
 * collective.
 *
 * <p>A rank's part of a field is a flat {@code double[]} over its block, x fastest.
 */
public final class Block {
  private final Grid grid;
  private final Region region;

  Block(Grid grid, Region region) {
    this.grid = grid;
    this.region = region;
  }

  /** The whole grid. */
  public Grid grid() {
    return grid;
  }

  /** The grid index of the block's first point along an axis. */
  public int first(int axis) {
    return region.along(axis).first();
  }

  /** The number of points along an axis. */
  public int size(int axis) {
    return region.along(axis).size();
  }

  /** The number of points in all. */
  public int pointCount() {
    return Math.toIntExact(region.count());
  }

  /**
   * The position in the block's array of point (i, j, k) of the whole grid.
   *
   * @throws IndexOutOfBoundsException if another rank owns the point
   */
  public int index(int i, int j, int k) {
    return Objects.checkIndex(i - first(0), size(0))
        + size(0)
            * (Objects.checkIndex(j - first(1), size(1))
                + size(1) * Objects.checkIndex(k - first(2), size(2)));
  }

  /**
   * A new array of zeros.
   *
   * @throws UnsupportedProblemException if the heap has no room for it
   */
  public double[] zeros() {
    return Memory.doubles(region.count(), "one rank's block of " + grid);
  }

  /** A new array of a function's values at the block's points. */
  public double[] sample(SpaceFunction function) {
    double[] values = zeros();
    if (values.length > 0) {
      function.sample(coordinates(0), coordinates(1), coordinates(2), values);
    }
    return values;
  }

  private double[] coordinates(int axis) {
    return Arrays.copyOfRange(grid.coordinates(axis), first(axis), first(axis) + size(axis));
  }

  /**
   * Throws, with the first position in the whole grid, unless the block's values are all finite.
   *
   * @param role what the values are, such as "the right-hand side"
   */
  public void requireFinite(double[] values, String role) {
    if (values.length != pointCount()) {
      throw Subjects.invalid(
          role,
          " has " + values.length + " values, but a block of " + this + " has " + pointCount());
    }
    requireFinite(values, role, region);
  }

  void requireFinite(double[] values, String role, Region part) {
    for (int k = part.z().first(); k < part.z().end(); k++) {
      for (int j = part.y().first(); j < part.y().end(); j++) {
        for (int i = part.x().first(); i < part.x().end(); i++) {
          double value = values[index(i, j, k)];
          if (!Double.isFinite(value)) {
            throw Subjects.invalid(role, " is " + value + " at " + Checks.position(grid, i, j, k));
          }
        }
      }
    }
  }

  /** Such as {@code 65 x 65 x 33 points from [0, 0, 32]}. */
  @Override
  public String toString() {
    return size(0)
        + " x "
        + size(1)
        + " x "
        + size(2)
        + " points from "
        + List.of(first(0), first(1), first(2));
  }
}
