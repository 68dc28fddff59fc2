package org.poissonkit.io.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Layout;

/** Matches the shape of a file's array to the points it should cover, or explains the misfit. */
public final class ArrayShapes {
  private ArrayShapes() {}

  /**
   * The file's extent along each of three dimensions, if it fits. Extents of 1 are passed over, as
   * they do not change the order of the values: a column or a row serves a line of points.
   */
  static Optional<int[]> fit(Points points, long... shape) {
    long[] given = Arrays.stream(shape).filter(extent -> extent != 1).toArray();
    int[] extents = {1, 1, 1};
    int used = 0;
    for (int d = 0; d < points.rank(); d++) {
      int size = points.size(d);
      if (size == 1 && (shape.length != points.rank() || shape[d] == 1)) {
        continue;
      }
      long extent = used < given.length ? given[used++] : 1;
      if (extent != size && !(points.mayRepeatEnd(d) && extent == size + 1L)) {
        return Optional.empty();
      }
      extents[d] = (int) extent;
    }
    return used == given.length ? Optional.of(extents) : Optional.empty();
  }

  /** A shape as the points along each of so many axes; empty if it cannot be that. */
  public static Optional<int[]> alongAxes(long[] shape, int dimension) {
    long[] extents =
        shape.length == dimension
            ? shape
            : Arrays.stream(shape).filter(extent -> extent != 1).toArray();
    return extents.length == dimension
            && Arrays.stream(extents).allMatch(extent -> extent > 0 && extent < Integer.MAX_VALUE)
        ? Optional.of(Arrays.stream(extents).mapToInt(Math::toIntExact).toArray())
        : Optional.empty();
  }

  /** The shape found, the shape expected, and the likely cause. */
  static String misfit(Points points, long... shape) {
    long[] expected = IntStream.range(0, points.rank()).mapToLong(points::size).toArray();
    return "the shape is "
        + tuple(shape)
        + ", but "
        + points.name()
        + " needs "
        + (points.rank() == 0
            ? "one number"
            : tuple(expected) + ", indexed [" + points.axisNames() + "]")
        + cause(points, shape, expected).map("; "::concat).orElse("");
  }

  /** As Python prints it: {@code (3, 4)} or {@code (3,)}. */
  static String tuple(long... shape) {
    return Arrays.stream(shape)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
  }

  private static Optional<String> cause(Points points, long[] shape, long[] expected) {
    long[] given =
        shape.length == expected.length
            ? shape
            : Arrays.stream(shape).filter(extent -> extent != 1).toArray();
    if (given.length != expected.length) {
      if (given.length == 1 && given[0] == points.count()) {
        return Optional.of("it looks flattened: reshape it");
      }
      boolean whole = fit(Points.of(points.grid()), shape).isPresent();
      return Optional.of(
          whole
              ? "it covers the whole grid, and a face's array lacks that face's axis"
              : "the number of dimensions differs");
    }
    long[] reversed =
        IntStream.range(0, given.length).mapToLong(d -> given[given.length - 1 - d]).toArray();
    if (fit(points, reversed).isPresent() || Arrays.equals(sorted(given), sorted(expected))) {
      return Optional.of(
          "the axes look transposed: transpose it, or use numpy.meshgrid(..., indexing='ij')");
    }
    return offBy(points, given)
        .or(() -> offBy(points, reversed).map("the axes look transposed, and "::concat));
  }

  /** The one cause, if there is one, that explains every extent that is off. */
  static Optional<String> offBy(Points points, long[] shape) {
    Set<String> causes = new HashSet<>();
    for (int d = 0; d < shape.length; d++) {
      long excess = shape[d] - points.size(d);
      boolean nodes = points.grid().layout(points.axes().get(d)) == Layout.NODES;
      if (excess == 0 || (excess == 1 && points.mayRepeatEnd(d))) {
        continue;
      }
      if (excess == -2 && nodes && !points.axis(d).isPeriodic()) {
        causes.add("the walls look left out: include the nodes on them");
      } else if (excess == -1 && nodes && !points.axis(d).isPeriodic()) {
        causes.add("it looks like cells for nodes: n cells have n + 1 nodes");
      } else if (excess == 1 && !nodes) {
        causes.add("it looks like nodes for cells: give one value a cell, or use the node layout");
      } else if (excess == 1) {
        causes.add("the grid's size counts cells, and n cells have n + 1 nodes");
      } else if (excess == 2) {
        causes.add("it seems to include a layer of ghost points");
      } else {
        return Optional.empty();
      }
    }
    return causes.size() == 1 ? causes.stream().findFirst() : Optional.empty();
  }

  private static long[] sorted(long[] shape) {
    return Arrays.stream(shape).sorted().toArray();
  }
}
