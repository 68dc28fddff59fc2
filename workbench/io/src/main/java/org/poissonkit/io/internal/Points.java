package org.poissonkit.io.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.Layout;
import org.poissonkit.api.internal.Checks;
import org.poissonkit.api.internal.Memory;

/**
 * The points that an array covers: a whole grid, or one face of it. The array's dimension d runs
 * along the grid's axis {@code axes.get(d)}; in memory the first is fastest.
 */
public record Points(Grid grid, List<Integer> axes, String name) {
  /** How far a coordinate may miss its point, in cell widths: enough for rounded printing. */
  private static final double COORDINATE_TOLERANCE = 0.02;

  /** Every point of a grid. */
  public static Points of(Grid grid) {
    return new Points(
        grid, IntStream.range(0, grid.dimension()).boxed().toList(), "a grid of " + grid);
  }

  /** The points of a face, which lack the face's axis. */
  public static Points of(Grid grid, Face face) {
    if (face.axis() >= grid.dimension()) {
      throw new InvalidInputException("a grid of " + grid + " has no face " + face);
    }
    List<Integer> axes = of(grid).axes.stream().filter(axis -> axis != face.axis()).toList();
    return new Points(grid, axes, "face " + grid.coordinateSystem().name(face) + " of " + grid);
  }

  int rank() {
    return axes.size();
  }

  /** The number of points along a dimension; 1 along an absent one. */
  int size(int d) {
    return d < rank() ? grid.size(axes.get(d)) : 1;
  }

  long count() {
    return (long) size(0) * size(1) * size(2);
  }

  Axis axis(int d) {
    return grid.axis(axes.get(d));
  }

  String axisName(int d) {
    return Checks.axisName(grid, axes.get(d));
  }

  List<String> names() {
    return axes.stream().map(axis -> Checks.axisName(grid, axis)).toList();
  }

  /** Such as {@code x, y}. */
  String axisNames() {
    return String.join(", ", names());
  }

  /** The coordinate of a point, or of the repeated end that follows the last one. */
  double coordinate(int d, int i) {
    return i == size(d) ? axis(d).max() : grid.coordinate(axes.get(d), i % size(d));
  }

  /** The point, or the repeated end, that is nearest to a coordinate. */
  int nearest(int d, double x) {
    int low = 0;
    int high = size(d) - (mayRepeatEnd(d) ? 0 : 1);
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (coordinate(d, middle) <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return x - coordinate(d, low) <= coordinate(d, high) - x ? low : high;
  }

  /** Whether a coordinate from a file stands for a point. */
  boolean isAt(int d, int i, double x) {
    Axis axis = axis(d);
    double width =
        Math.min(axis.width(Math.max(i - 1, 0)), axis.width(Math.min(i, axis.cells() - 1)));
    return Math.abs(x - coordinate(d, i)) <= COORDINATE_TOLERANCE * width;
  }

  /** Whether a file may repeat the first point of a dimension after its last. */
  boolean mayRepeatEnd(int d) {
    return d < rank() && axis(d).isPeriodic() && grid.layout(axes.get(d)) == Layout.NODES;
  }

  /** The position in memory of a point, where a repeated end stands for the first point. */
  int index(int... at) {
    return at[0] % size(0) + size(0) * (at[1] % size(1) + size(1) * (at[2] % size(2)));
  }

  /** Whether a point is a repeated end. */
  boolean isRepeat(int... at) {
    return at[0] >= size(0) || at[1] >= size(1) || at[2] >= size(2);
  }

  /** Such as {@code x = 0.5, y = 1.0}. */
  String position(int... at) {
    return IntStream.range(0, rank())
        .mapToObj(d -> axisName(d) + " = " + coordinate(d, at[d]))
        .collect(Collectors.joining(", "));
  }

  double[] newArray() {
    return Memory.doubles(count(), "the values on " + name);
  }
}
