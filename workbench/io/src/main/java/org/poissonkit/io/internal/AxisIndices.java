package org.poissonkit.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Layout;
import org.poissonkit.api.PoissonException;
import org.poissonkit.io.internal.StoredArray.Dimension;

/**
 * Finds the grid's point for each coordinate of a dimension. The coordinates may come in any order,
 * and along a periodic axis or a longitude they may start anywhere.
 */
final class AxisIndices {
  private static final double FULL_TURN = 360;

  private final Path path;
  private final Dimension dimension;
  private final Points points;
  private final int d;

  /** The dimension's coordinates; empty if it has none. */
  private final double[] given;

  private final double lowest;
  private final double highest;

  /** How far a coordinate may be off for having been stored in single precision. */
  private final double rounding;

  AxisIndices(Path path, Dimension dimension, Points points, int d) throws IOException {
    this.path = path;
    this.dimension = dimension;
    this.points = points;
    this.d = d;
    StoredArray coordinate = dimension.coordinate();
    given = coordinate == null ? new double[0] : coordinate.list();
    lowest = Arrays.stream(given).min().orElse(0);
    highest = Arrays.stream(given).max().orElse(0);
    boolean single = coordinate != null && coordinate.type() == NumberType.F4;
    rounding = single ? Math.ulp((float) Math.max(-lowest, highest)) : 0;
  }

  /** The point of each index. The repeat of a periodic point i is given as i plus the size. */
  int[] onTheAxis() {
    int size = points.size(d);
    if (given.length == 0) {
      if (dimension.axis().equals("lat") || points.axisName(d).equals("lat")) {
        throw FileErrors.in(
                path, name() + " has no coordinates to say whether it runs north or south")
            .advise("save it with its latitudes");
      }
      return IntStream.range(0, (int) dimension.length()).toArray();
    }
    // Coordinates in another unit must not be wrapped around the axis until they happen to fit.
    double period = highest - lowest < period() * (1 + 0.5 / size) ? period() : 0;
    Axis axis = points.axis(d);
    double start =
        points.coordinate(d, 0) - Math.min(axis.width(0), axis.width(axis.cells() - 1)) / 4;
    int[] indices = new int[given.length];
    BitSet taken = new BitSet();
    int[] ascending =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> given[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int i : ascending) {
      double x = given[i] - (period > 0 ? period * Math.floor((given[i] - start) / period) : 0);
      int point = points.nearest(d, x);
      if (!points.isAt(d, point, x) && !(Math.abs(x - points.coordinate(d, point)) <= rounding)) {
        throw disagreement(given[i] + " is not on the grid");
      }
      point %= size;
      boolean repeat = given.length > size && given[i] == highest && highest > lowest + period / 2;
      indices[i] = repeat && taken.get(point) ? point + size : point;
      if (taken.get(indices[i])) {
        throw disagreement("two of them fall on " + points.coordinate(d, point));
      }
      taken.set(indices[i]);
    }
    return indices;
  }

  /** The length of the dimension, less an end that is seen to repeat its periodic start. */
  long distinctPoints() {
    boolean repeats =
        points.mayRepeatEnd(d)
            && given.length > 1
            && Math.abs(highest - lowest - period()) < period() / (2 * given.length);
    return dimension.length() - (repeats ? 1 : 0);
  }

  /** Whether the coordinates could be those of the axis, with some number of cells. */
  boolean spanTheAxis() {
    Axis axis = points.axis(d);
    double slack = 1.5 * axis.length() / Math.max(1, given.length);
    return given.length == 0
        || (Math.abs(highest - lowest - axis.length()) <= slack
            && (period() > 0 || Math.abs(lowest - axis.min()) <= slack));
  }

  /** The distance after which coordinates repeat, or else 0. */
  private double period() {
    if (points.axis(d).isPeriodic()) {
      return points.axis(d).length();
    }
    // A longitude on a plane that is 360 wide has two walls, which must stay apart.
    boolean longitude = dimension.axis().equals("lon") || points.axisName(d).equals("lon");
    return longitude && points.axis(d).length() < FULL_TURN ? FULL_TURN : 0;
  }

  private String name() {
    return "the dimension " + FileErrors.quote(dimension.name());
  }

  private PoissonException disagreement(String detail) {
    boolean nodes = points.grid().layout(points.axes().get(d)) == Layout.NODES;
    return FileErrors.in(
            path,
            "the coordinates of "
                + name()
                + " run from "
                + lowest
                + " to "
                + highest
                + ", and the grid's "
                + (nodes ? "nodes" : "cell centres")
                + " along "
                + points.axisName(d)
                + " from "
                + points.coordinate(d, 0)
                + " to "
                + points.coordinate(d, points.size(d) - 1)
                + ": "
                + detail)
        .advise(remedy(nodes));
  }

  /** The commonest mistake is the layout, which the two outermost coordinates give away. */
  private String remedy(boolean nodes) {
    double cell = points.axis(d).length() / given.length;
    if (nodes && isInsetBy(cell / 2, cell)) {
      return "they look like the centres of cells, so set layout = \"cells\"";
    }
    if (!nodes && isInsetBy(0, cell)) {
      return "they end on the walls, so set layout = \"nodes\", or widen the interval by half a cell at each end";
    }
    return "give the grid the file's interval, layout and stretching, or give the file the grid's coordinates";
  }

  private boolean isInsetBy(double inset, double cell) {
    Axis axis = points.axis(d);
    return Math.abs(lowest - axis.min() - inset) < cell / 10
        && Math.abs(axis.max() - highest - inset) < cell / 10;
  }
}
