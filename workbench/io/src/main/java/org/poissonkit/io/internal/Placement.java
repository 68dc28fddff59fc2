package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.StoredArray.Dimension;
import org.poissonkit.io.internal.StoredArray.Order;

/**
 * Decides along which axis each dimension of an array runs. Dimensions with no names go by their
 * position. Named ones go by their names, lengths and coordinates, which must leave one choice.
 */
final class Placement {
  private final Path path;
  private final StoredArray array;
  private final Points points;
  private final List<Dimension> dimensions;

  Placement(Path path, StoredArray array, Points points) {
    this.path = path;
    this.array = array;
    this.points = points;
    dimensions = array.longDimensions();
  }

  /** Where each value goes. Lengths are checked before any coordinate is unpacked. */
  Scatter scatter() throws IOException {
    return new Scatter(path, array, points, array.hasNamedDimensions() ? byName() : byPosition());
  }

  /** The extents along the axes, of whatever size the points are; empty if that is not clear. */
  long[] shape() throws IOException {
    if (!array.hasNamedDimensions()) {
      return positionalShape();
    }
    List<int[]> choices = choices(IntStream.range(0, points.rank()).boxed().toList());
    List<List<Long>> shapes = new ArrayList<>();
    for (int[] axes : choices) {
      Long[] shape = new Long[axes.length];
      boolean inside = true;
      for (int n = 0; n < axes.length; n++) {
        AxisIndices indices = new AxisIndices(path, dimensions.get(n), points, axes[n]);
        shape[axes[n]] = indices.distinctPoints();
        inside &= choices.size() == 1 || indices.spanTheAxis();
      }
      if (inside && !shapes.contains(List.of(shape))) {
        shapes.add(List.of(shape));
      }
    }
    return shapes.size() == 1
        ? shapes.get(0).stream().mapToLong(Long::longValue).toArray()
        : new long[0];
  }

  /** A picture of a sphere is a map, whose columns run along the last axis and not the first. */
  private boolean isMap() {
    return array.order() == Order.IMAGE
        && points.grid().coordinateSystem().isSpherical()
        && (points.names().contains("lon") || points.names().contains("phi"));
  }

  private long[] positionalShape() {
    long[] shape = array.shape();
    return isMap()
        ? IntStream.range(0, shape.length).mapToLong(n -> shape[shape.length - 1 - n]).toArray()
        : shape;
  }

  private List<Scatter.Course> byPosition() {
    long[] shape = positionalShape();
    int[] extents =
        ArrayShapes.fit(points, shape).orElseThrow(() -> FileErrors.in(path, misfit(shape)));
    List<Integer> axes =
        new ArrayList<>(IntStream.range(0, 3).filter(d -> extents[d] > 1).boxed().toList());
    if (isMap()) {
      Collections.reverse(axes);
    }
    List<Scatter.Course> courses = new ArrayList<>();
    for (int n = 0; n < array.dimensions().size(); n++) {
      if (array.dimensions().get(n).length() > 1) {
        int d = axes.get(courses.size());
        // A colatitude grows downwards on a map, as the rows do.
        boolean descends =
            array.order() == Order.IMAGE
                && n == 1
                && !(isMap() && points.axisName(d).equals("theta"));
        int[] indices =
            IntStream.range(0, extents[d]).map(i -> descends ? extents[d] - 1 - i : i).toArray();
        courses.add(new Scatter.Course(d, indices));
      }
    }
    return courses;
  }

  private String misfit(long[] shape) {
    if (array.order() != Order.IMAGE) {
      return "of " + FileErrors.quote(array.name()) + ", " + ArrayShapes.misfit(points, shape);
    }
    List<String> axes = new ArrayList<>(points.names());
    if (isMap()) {
      Collections.reverse(axes);
    }
    long[] pixels = array.shape();
    return "the image is "
        + pixels[0]
        + " pixels wide and "
        + pixels[1]
        + " high"
        + (pixels.length > 2 ? " with " + pixels[2] + " pages" : "")
        + ", which run along "
        + String.join(", ", axes)
        + ", but "
        + points.name()
        + " needs one pixel for each point";
  }

  private List<Scatter.Course> byName() throws IOException {
    List<int[]> choices =
        choices(IntStream.range(0, points.rank()).filter(d -> points.size(d) > 1).boxed().toList());
    List<List<Scatter.Course>> fitting = new ArrayList<>();
    List<InvalidInputException> faults = new ArrayList<>();
    for (int[] axes : choices) {
      if (IntStream.range(0, axes.length).allMatch(n -> hasLength(axes[n], dimensions.get(n)))) {
        try {
          fitting.add(courses(axes));
        } catch (InvalidInputException fault) {
          faults.add(fault);
        }
      }
    }
    if (fitting.size() > 1) {
      throw FileErrors.in(path, array + " fits " + points.name() + " in more than one order")
          .advise("name its dimensions " + points.axisNames());
    }
    if (fitting.isEmpty()) {
      throw faults.isEmpty() ? FileErrors.in(path, namedMisfit(choices)) : faults.get(0);
    }
    return fitting.get(0);
  }

  private boolean hasLength(int d, Dimension dimension) {
    long excess = dimension.length() - points.size(d);
    return excess == 0 || (excess == 1 && points.mayRepeatEnd(d));
  }

  private List<Scatter.Course> courses(int[] axes) throws IOException {
    List<Scatter.Course> courses = new ArrayList<>();
    for (int n = 0; n < axes.length; n++) {
      AxisIndices indices = new AxisIndices(path, dimensions.get(n), points, axes[n]);
      courses.add(new Scatter.Course(axes[n], indices.onTheAxis()));
    }
    return courses;
  }

  private String namedMisfit(List<int[]> choices) {
    String needs =
        IntStream.range(0, points.rank())
            .mapToObj(d -> points.axisName(d) + ": " + points.size(d))
            .toList()
            .toString()
            .replace('[', '(')
            .replace(']', ')');
    String misfit = array + " does not fit " + points.name() + ", which needs " + needs;
    if (isInTime()) {
      return misfit + "; select one time, and save that";
    }
    if (choices.isEmpty()) {
      return misfit
          + (dimensions.size() > points.rank()
              ? "; select one index of each other dimension, and save that"
              : dimensions.size() == points.rank() ? "; its dimensions name other axes" : "");
    }
    long[] shape = IntStream.range(0, points.rank()).mapToLong(points::size).toArray();
    for (int n = 0; n < dimensions.size(); n++) {
      shape[choices.get(0)[n]] = dimensions.get(n).length();
    }
    return misfit + ArrayShapes.offBy(points, shape).map("; "::concat).orElse("");
  }

  private boolean isInTime() {
    return dimensions.stream().anyMatch(dimension -> dimension.axis().equals("t"));
  }

  /** Each way to give the dimensions one of some axes each, that their names allow. */
  private List<int[]> choices(List<Integer> axes) {
    if (axes.size() != dimensions.size() || isInTime()) {
      return List.of();
    }
    return permutations(axes).filter(this::namesAllow).toList();
  }

  private boolean namesAllow(int[] axes) {
    String[] named = new String[points.rank()];
    Arrays.fill(named, "");
    for (int n = 0; n < axes.length; n++) {
      named[axes[n]] = dimensions.get(n).axis();
    }
    return AxisNames.allow(List.of(named), points);
  }

  private static Stream<int[]> permutations(List<Integer> items) {
    if (items.isEmpty()) {
      return Stream.of(new int[0]);
    }
    return items.stream()
        .flatMap(
            first ->
                permutations(items.stream().filter(item -> !item.equals(first)).toList())
                    .map(
                        rest ->
                            IntStream.concat(IntStream.of(first), IntStream.of(rest)).toArray()));
  }
}
