package org.poissonkit.api;

import java.util.Objects;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Voxels;

/**
 * One value at every point of a grid: a view of a flat {@code double[]}, x fastest. The array is
 * never copied, so a field is as mutable, and as unsafe to share between threads, as its array.
 */
public final class Field {
  private final Grid grid;
  private final double[] values;

  private Field(Grid grid, double[] values) {
    this.grid = grid;
    this.values = values;
  }

  /** A view of the caller's array, which must hold one value for every grid point. */
  public static Field wrap(Grid grid, double[] values) {
    if (values.length != grid.pointCount()) {
      throw new InvalidInputException(
          "a field on " + grid + " has " + grid.pointCount() + " values, not " + values.length);
    }
    return new Field(grid, values);
  }

  /**
   * A new field of zeros.
   *
   * @throws UnsupportedProblemException if it exceeds the heap or 32-bit indexing
   */
  public static Field zeros(Grid grid) {
    return new Field(grid, Memory.doubles(grid.pointCount(), "a field on " + grid));
  }

  /** A new field of the function's values at the grid points. */
  public static Field sample(Grid grid, SpaceFunction function) {
    return zeros(grid).fill(function);
  }

  /** Overwrites this field with the function's values, and returns it. */
  public Field fill(SpaceFunction function) {
    function.sample(grid.coordinates(0), grid.coordinates(1), grid.coordinates(2), values);
    return this;
  }

  /** The points at which the values live. */
  public Grid grid() {
    return grid;
  }

  /** The array itself, not a copy. */
  public double[] values() {
    return values;
  }

  /**
   * The value at a point. The index along an absent axis is 0.
   *
   * @throws IndexOutOfBoundsException if the grid has no such point
   */
  public double get(int i, int j, int k) {
    return values[checkedIndex(i, j, k)];
  }

  /** Sets the value at a point. The index along an absent axis is 0. */
  public void set(int i, int j, int k, double value) {
    values[checkedIndex(i, j, k)] = value;
  }

  /**
   * This field as a piecewise constant function of position. Each value holds throughout its cell,
   * or on nodes throughout the box between the midpoints around its node. That suits a material or
   * a mask. The values are not copied.
   */
  public SpaceFunction voxels() {
    return new Voxels(this);
  }

  /** The same values in a new array. */
  public Field copy() {
    Field copy = zeros(grid);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  private int checkedIndex(int i, int j, int k) {
    return grid.index(
        Objects.checkIndex(i, grid.size(0)),
        Objects.checkIndex(j, grid.size(1)),
        Objects.checkIndex(k, grid.size(2)));
  }

  @Override
  public String toString() {
    return "a field on " + grid;
  }
}
