package org.poissonkit.discretization.internal.readings;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.internal.Subjects;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.SparseRows;

/**
 * u and its gradient between the grid's points. In the open it is the product of polynomials
 * through the nearest points along each axis. Near a body it is a {@link WallFit}.
 */
final class Interpolation {
  /** No point that is read lies more cells away, under a scheme that takes a conductivity. */
  static final int FARTHEST = 8;

  /**
   * On an arm shorter than this share of a cell, the solver's own error could swamp a difference.
   */
  private static final double SHORTEST = 1e-3;

  /** Consecutive points along an axis, with their weights in the value and in the slope. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Line(int first, double[] value, double[] slope) {}

  private final Problem problem;
  private final Geometry geometry;
  private final VolumeGrid grid;
  private final Refraction refraction;
  private final int order;
  private final Function<double[], Optional<double[]>> ownFit;

  /** The function gives the scheme's own value and slopes near a wall, where it has any */
  Interpolation(
      Problem problem,
      Geometry geometry,
      int order,
      Function<double[], Optional<double[]>> ownFit) {
    this.ownFit = ownFit;
    this.problem = problem;
    this.geometry = geometry;
    this.order = Math.max(2, order + order % 2);
    grid = geometry.grid();
    refraction = new Refraction(problem, geometry);
  }

  /** u at a position, followed by its slope along each axis. */
  double[] at(double[] x, Field u, ToDoubleFunction<Wall> data) {
    Line[] lines = lines(x, order + 1);
    if (!isOpen(lines)) {
      return fit(x, u, data);
    }
    double level = u.values()[grid.point(lines[0].first(), lines[1].first(), lines[2].first())];
    double[] found = new double[1 + grid.dimension()];
    forEachPoint(
        lines,
        (at, point) -> {
          for (int term = 0; term < found.length; term++) {
            found[term] += weight(lines, at, term - 1) * (u.values()[point] - level);
          }
        });
    found[0] += level;
    return found;
  }

  /** The gradient at a grid point; NaN outside the domain. */
  double[] gradientAt(int point, Field u, ToDoubleFunction<Wall> data) {
    double[] slopes = new double[grid.dimension()];
    if (Double.isNaN(u.values()[point]) || geometry.outside().get(point)) {
      Arrays.fill(slopes, Double.NaN);
      return slopes;
    }
    double[] x = grid.position(point);
    Line[] lines = new Line[3];
    for (int axis = 0; axis < slopes.length; axis++) {
      Arrays.setAll(
          lines, other -> new Line(grid.index(point, other), new double[] {1}, new double[1]));
      lines[axis] = line(x, point, axis, order + 1);
      int along = axis;
      if (isOpen(lines)) {
        forEachPoint(
            lines,
            (at, other) ->
                slopes[along] +=
                    weight(lines, at, along) * (u.values()[other] - u.values()[point]));
      } else {
        slopes[axis] = order == 2 ? slopeOnArms(point, axis, u.values(), data) : Double.NaN;
      }
    }
    return Arrays.stream(slopes).anyMatch(Double::isNaN)
        ? Arrays.copyOfRange(fit(x, u, data), 1, 1 + slopes.length)
        : slopes;
  }

  /**
   * The slope of the parabola through the ends of a point's two arms, which is far cheaper than a
   * fit. A mask's wall that takes a flux gives a slope instead. NaN if an arm has no such end.
   */
  private double slopeOnArms(int point, int axis, double[] u, ToDoubleFunction<Wall> data) {
    double[] x = grid.position(point);
    double[] ends = {0, 0, x[axis]};
    double[] rises = {Double.NaN, Double.NaN, 0};
    for (int end = 0; end < 2; end++) {
      Face side = grid.side(axis, end == 1);
      int next = geometry.linked(point, side);
      double length = grid.arm(point, side);
      rises[end] = next >= 0 && geometry.isInside(next) ? u[next] - u[point] : Double.NaN;
      for (Wall wall : geometry.wallsOf(point)) {
        if (wall.side() == side && wall.distance() > SHORTEST * length) {
          Wall.Law law = wall.law();
          double b = law.isFlux() ? Positions.value(problem.conductivity(axis), x) : law.b();
          // A slope on the wall is that of the chord to the point's mirror image.
          length = law.holds() ? wall.distance() : 2 * wall.distance();
          rises[end] =
              length
                  * (data.applyAsDouble(wall) - law.a() * u[point])
                  / (law.a() * wall.distance() + b);
        }
      }
      ends[end] = x[axis] + side.normal() * length;
    }
    double[] weights = Lagrange.weights(refraction.offsets(x, point, axis, ends), 0, 1);
    return weights[0] * rises[0] + weights[1] * rises[1];
  }

  /** Passes points around a position with shares that sum to one, and whose centroid it is. */
  void forEachShare(double[] x, SparseRows.Entries action) {
    Line[] lines = lines(x, 2);
    if (isOpen(lines)) {
      forEachPoint(lines, (at, point) -> action.add(point, weight(lines, at, -1)));
      return;
    }
    new WallFit(problem, geometry, refraction, x, 1, Subjects.POINT).forEachShare(action);
  }

  private Line[] lines(double[] x, int count) {
    int point = grid.point(grid.nearest(0, x[0]), grid.nearest(1, x[1]), grid.nearest(2, x[2]));
    Line[] lines = new Line[3];
    Arrays.setAll(lines, axis -> line(x, point, axis, count));
    return lines;
  }

  private Line line(double[] x, int point, int axis, int wanted) {
    int size = grid.grid().size(axis);
    if (size == 1) {
      return new Line(0, new double[] {1}, new double[1]);
    }
    boolean periodic = grid.grid().axis(axis).isPeriodic();
    int count = periodic ? wanted : Math.min(wanted, size);
    int nearest = grid.nearest(axis, x[axis]);
    int centred = nearest - (count - (x[axis] < grid.coordinate(axis, nearest) ? 0 : 1)) / 2;
    int first = periodic ? centred : Math.max(0, Math.min(centred, size - count));
    double[] coordinates = new double[count];
    Arrays.setAll(coordinates, i -> grid.coordinate(axis, first + i));
    double[] offsets = refraction.offsets(x, point, axis, coordinates);
    double unit = offsets[count - 1] - offsets[0];
    Arrays.setAll(offsets, i -> offsets[i] / unit);
    double[] slope = Lagrange.weights(offsets, 0, 1);
    Arrays.setAll(slope, i -> slope[i] / unit);
    return new Line(first, Lagrange.weights(offsets, 0, 0), slope);
  }

  /** The weight of a point in the slope along an axis, or for −1 in the value. */
  private static double weight(Line[] lines, int[] at, int slopeAxis) {
    double weight = 1;
    for (int axis = 0; axis < 3; axis++) {
      weight *= (axis == slopeAxis ? lines[axis].slope() : lines[axis].value())[at[axis]];
    }
    return weight;
  }

  private void forEachPoint(Line[] lines, ObjIntConsumer<int[]> action) {
    int[] at = new int[3];
    for (at[2] = 0; at[2] < lines[2].value().length; at[2]++) {
      for (at[1] = 0; at[1] < lines[1].value().length; at[1]++) {
        for (at[0] = 0; at[0] < lines[0].value().length; at[0]++) {
          action.accept(
              at,
              grid.point(
                  lines[0].first() + at[0], lines[1].first() + at[1], lines[2].first() + at[2]));
        }
      }
    }
  }

  /** Whether all the points are in the domain, with no solid between them. */
  private boolean isOpen(Line[] lines) {
    boolean[] open = {true};
    if (!geometry.isBox()) {
      forEachPoint(
          lines,
          (at, point) -> {
            open[0] &= geometry.isInside(point);
            for (int axis = 0; axis < grid.dimension(); axis++) {
              open[0] &= at[axis] == 0 || geometry.linked(point, grid.side(axis, false)) >= 0;
            }
          });
    }
    return open[0];
  }

  /** A cubic keeps the fits of a 3D field affordable. */
  private double[] fit(double[] x, Field u, ToDoubleFunction<Wall> data) {
    return ownFit
        .apply(x)
        .orElseGet(
            () ->
                new WallFit(
                        problem,
                        geometry,
                        refraction,
                        x,
                        order + (grid.dimension() < 3 ? 2 : 1),
                        Subjects.PROBE)
                    .at(u, data));
  }
}
