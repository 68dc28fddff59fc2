package org.poissonkit.discretization.internal.open;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.BoundaryData;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;

/**
 * Warns of data that a free face cuts off. Beyond such a face the source is zero, and so is the
 * data on a wall that goes on with it.
 */
final class Truncated {
  /** The share of its peak above which data does not count as vanished. */
  private static final double VANISHED = 1e-4;

  /** Data is round-off if it moves u by less than this share of what other data does. */
  private static final double ROUND_OFF = 1e-11;

  private Truncated() {}

  static List<String> warnings(OpenBlock part, Field rhs, BoundaryData boundary) {
    Grid grid = rhs.grid();
    Samples source = new Samples(rhs.values(), grid::size, 2, part);
    Map<Face, Samples> walls = new EnumMap<>(Face.class);
    for (Face wall : part.walls()) {
      walls.put(
          wall,
          new Samples(
              boundary.values(wall),
              axis -> axis == wall.axis() ? 1 : grid.size(axis),
              part.enclosed().condition(wall).b() == 0 ? 0 : 1,
              part));
    }
    List<Samples> all = Stream.concat(Stream.of(source), walls.values().stream()).toList();
    List<String> warnings = new ArrayList<>();
    source
        .reach(part.free(), all)
        .ifPresent(
            reach ->
                warnings.add(
                    "free boundaries need a source that vanishes near the faces, but "
                        + reach
                        + "; enlarge the box"));
    walls.forEach(
        (wall, data) ->
            data.reach(
                    part.free().stream().filter(face -> face.axis() != wall.axis()).toList(), all)
                .ifPresent(
                    reach ->
                        warnings.add(
                            wall
                                + " goes on beyond the free faces with zero data, but "
                                + reach
                                + "; subtract a solution that has the data of the far wall")));
    return warnings;
  }

  /**
   * Values over a box that has some size along each axis.
   *
   * @param derivatives the order of the derivative of u that they give
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Samples(double[] values, IntUnaryOperator size, int derivatives, OpenBlock part) {
    /**
     * Says how large they are on some faces, unless that is small beside their peak or all data.
     */
    Optional<String> reach(List<Face> faces, List<Samples> all) {
      double worst = 0;
      Face where = Face.X_MIN;
      for (Face face : faces) {
        double largest = part.largestOn(face, () -> largestOn(face));
        where = largest > worst ? face : where;
        worst = Math.max(worst, largest);
      }
      double peak = worst > 0 ? part.overBlocks().applyAsDouble(largestUpTo(worst / VANISHED)) : 0;
      return peak < worst / VANISHED && !isRoundOff(worst, all)
          ? Optional.of(
              String.format(Locale.ROOT, "on %s it reaches %.1e of its peak", where, worst / peak))
          : Optional.empty();
    }

    /** Data of size g moves u by about g times a power of the box's size. */
    private boolean isRoundOff(double value, List<Samples> all) {
      DoubleSummaryStatistics lengths =
          part.enclosed().grid().axes().stream().mapToDouble(Axis::length).summaryStatistics();
      double largest = 0;
      for (Samples other : all) {
        double peak = part.overBlocks().applyAsDouble(other.largestUpTo(Double.POSITIVE_INFINITY));
        largest = Math.max(largest, peak * Math.pow(lengths.getMin(), other.derivatives));
      }
      return value * Math.pow(lengths.getMax(), derivatives) < ROUND_OFF * largest;
    }

    private double largestOn(Face face) {
      int run = IntStream.range(0, face.axis()).map(size).reduce(1, (a, b) -> a * b);
      int slab = run * size.applyAsInt(face.axis());
      double largest = 0;
      for (int start = face.isHigh() ? slab - run : 0; start < values.length; start += slab) {
        for (int point = start; point < start + run; point++) {
          largest = Math.abs(values[point]) > largest ? Math.abs(values[point]) : largest;
        }
      }
      return largest;
    }

    /** Starts in the middle, and stops at the first value that is large enough. */
    private double largestUpTo(double enough) {
      double largest = 0;
      for (int n = 0, point = values.length / 2; n < values.length && largest < enough; n++) {
        largest = Math.abs(values[point]) > largest ? Math.abs(values[point]) : largest;
        point = point + 1 == values.length ? 0 : point + 1;
      }
      return largest;
    }
  }
}
