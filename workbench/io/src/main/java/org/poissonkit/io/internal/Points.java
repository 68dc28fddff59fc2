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

  /** Such as {@code x, y}. */
  String axisNames() {
    return axes.stream().map(axis -> Checks.axisName(grid, axis)).collect(Collectors.joining(", "));
  }

  double coordinate(int d, int i) {
    return grid.coordinate(axes.get(d), i);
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
    return at[0] == size(0) || at[1] == size(1) || at[2] == size(2);
  }

  /** Such as {@code x = 0.5, y = 1.0}. */
  String position(int... at) {
    return IntStream.range(0, rank())
        .mapToObj(
            d -> axisName(d) + " = " + (at[d] == size(d) ? axis(d).max() : coordinate(d, at[d])))
        .collect(Collectors.joining(", "));
  }

  double[] newArray() {
    return Memory.doubles(count(), "the values on " + name);
  }
}
