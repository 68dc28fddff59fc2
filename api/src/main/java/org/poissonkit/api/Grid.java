package org.poissonkit.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.geometry.Metric;

/**
 * The points of a box in one, two or three dimensions, numbered with x fastest. Immutable, and
 * small: a grid holds no array of its points.
 */
public final class Grid {
  private final List<Axis> axes;
  private final List<Layout> layouts;
  private final Coordinates system;
  private final int[] sizes = {1, 1, 1};

  private Grid(List<Axis> axes, List<Layout> layouts, Coordinates system) {
    if (axes.isEmpty() || axes.size() > 3) {
      throw new InvalidInputException("a grid has 1, 2 or 3 axes, not " + axes.size());
    }
    this.axes = List.copyOf(axes);
    this.layouts = List.copyOf(layouts);
    this.system = system;
    for (int a = 0; a < axes.size(); a++) {
      boolean bothEnds = layouts.get(a) == Layout.NODES && !axes.get(a).isPeriodic();
      sizes[a] = axes.get(a).cells() + (bothEnds ? 1 : 0);
    }
    if ((double) sizes[0] * sizes[1] * sizes[2] > 0x1p62) {
      throw new InvalidInputException("a grid of " + this + " has too many points to count");
    }
  }

  /** Points on the cell edges of the axes x, y, z, or as many as are given. */
  public static Grid nodes(Axis... axes) {
    return of(Layout.NODES, List.of(axes));
  }

  /** Points at the cell centres of the axes x, y, z, or as many as are given. */
  public static Grid cells(Axis... axes) {
    return of(Layout.CELLS, List.of(axes));
  }

  /** A grid with the same layout along every axis. */
  public static Grid of(Layout layout, List<Axis> axes) {
    return new Grid(axes, Collections.nCopies(axes.size(), layout), Coordinates.CARTESIAN);
  }

  /**
   * This grid with another layout along one axis. On a cell grid, {@code withLayout(0, NODES)} is
   * the grid of the cell faces normal to x.
   */
  public Grid withLayout(int axis, Layout layout) {
    List<Layout> changed = new ArrayList<>(layouts);
    changed.set(axis, layout);
    return new Grid(axes, changed, system);
  }

  /**
   * This grid with its axes standing for other coordinates. An angle that spans a full turn becomes
   * periodic. An end that is the origin, the axis of symmetry or a pole is not a wall, and takes no
   * boundary condition.
   *
   * @throws InvalidInputException if the numbers of axes differ, or one leaves its coordinate's
   *     range
   */
  public Grid in(Coordinates coordinates) {
    if (!coordinates.isCartesian() && coordinates.axes().size() != dimension()) {
      throw new InvalidInputException(
          "the grid is " + dimension() + "D, and so cannot be " + coordinates);
    }
    Metric metric = new Metric(coordinates);
    return new Grid(
        IntStream.range(0, dimension()).mapToObj(a -> metric.checked(a, axis(a))).toList(),
        layouts,
        coordinates);
  }

  /** What the axes stand for. */
  public Coordinates coordinateSystem() {
    return system;
  }

  /** The number of axes. */
  public int dimension() {
    return axes.size();
  }

  /** The axes that are present, x first. */
  public List<Axis> axes() {
    return axes;
  }

  /** One of the axes that are present. */
  public Axis axis(int axis) {
    return axes.get(axis);
  }

  /** The layout along one of the axes that are present. */
  public Layout layout(int axis) {
    return layouts.get(axis);
  }

  /** Whether every axis has this layout. */
  public boolean isLaidOutOn(Layout layout) {
    return layouts.stream().allMatch(layout::equals);
  }

  /** Whether no axis is stretched. The spacings of different axes may still differ. */
  public boolean isUniform() {
    return axes.stream().allMatch(Axis::isUniform);
  }

  /** The number of points along an axis; 1 along an absent one. */
  public int size(int axis) {
    return sizes[axis];
  }

  /** The number of points in all. */
  public long pointCount() {
    return (long) sizes[0] * sizes[1] * sizes[2];
  }

  /** The position of point (i, j, k) in a field's array. The indices are not checked. */
  public int index(int i, int j, int k) {
    return i + sizes[0] * (j + sizes[1] * k);
  }

  /** The distance in a field's array between neighbours along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : sizes[axis - 1] * stride(axis - 1);
  }

  /** The inverse of {@link #index}: i, j or k of the point at an array position. */
  public int indexAlong(int axis, int index) {
    return index / stride(axis) % sizes[axis];
  }

  /** The coordinate of point i along an axis; 0 along an absent one. */
  public double coordinate(int axis, int i) {
    if (axis >= dimension()) {
      return 0;
    }
    return layout(axis) == Layout.NODES ? axis(axis).node(i) : axis(axis).centre(i);
  }

  /** The coordinates of all points along an axis, in a new array. */
  public double[] coordinates(int axis) {
    double[] coordinates = Memory.doubles(sizes[axis], "an axis");
    Arrays.setAll(coordinates, i -> coordinate(axis, i));
    return coordinates;
  }

  /**
   * The faces that need a boundary condition: both ends of each axis that is not periodic, except
   * an end that is a pole, the origin or the axis of symmetry.
   */
  public List<Face> walls() {
    return Arrays.stream(Face.values())
        .filter(face -> face.axis() < dimension() && !axis(face.axis()).isPeriodic())
        .filter(face -> system.isCartesian() || !Metric.of(this).isPole(this, face))
        .toList();
  }

  /** The number of values on a face. */
  public long pointCount(Face face) {
    return (long) sizes[face.fastAxis()] * sizes[face.slowAxis()];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid that
        && axes.equals(that.axes)
        && layouts.equals(that.layouts)
        && system.equals(that.system);
  }

  @Override
  public int hashCode() {
    return Objects.hash(axes, layouts);
  }

  /** The shape, such as {@code 65 x 129 nodes}. */
  @Override
  public String toString() {
    String shape =
        Arrays.stream(sizes, 0, dimension())
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" x "));
    return shape
        + " "
        + (isLaidOutOn(layout(0)) ? layout(0) : "staggered points")
        + (system.isCartesian() ? "" : ", " + system);
  }
}
