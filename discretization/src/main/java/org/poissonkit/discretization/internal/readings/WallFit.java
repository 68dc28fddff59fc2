package org.poissonkit.discretization.internal.readings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Field;
import org.poissonkit.api.Problem;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.internal.geometry.Positions;
import org.poissonkit.discretization.internal.embedded.BoundaryValue;
import org.poissonkit.discretization.internal.readings.Neighbourhood.Member;
import org.poissonkit.discretization.internal.volumes.Geometry;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.VolumeGrid;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.numerics.internal.PolynomialFit;
import org.poissonkit.spi.SparseRows;

/**
 * u near a body, as a polynomial that is fitted by least squares to the points around and to the
 * conditions on their walls. The weights fall steeply, and less so along the normal, where a steep
 * field needs its samples.
 */
final class WallFit {
  /** A condition is exact, so it weighs so many times as much as a value of u. */
  private static final double WALL_WEIGHT = 4;

  /** Distances along the normal count for so much. */
  private static final double ALONG_NORMAL = 0.5;

  /** That {@code ofValue · u + ofSlopes · ∇u} is some datum at a position. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Sample(
      double[] position, double ofValue, double[] ofSlopes, double datum, double weight) {}

  private final Problem problem;
  private final Geometry geometry;
  private final VolumeGrid grid;
  private final Refraction refraction;
  private final double[] x;
  private final int degree;
  private final List<Member> members;

  /** The point nearest to x, and the widths of its volume. */
  private final int point;

  private final double[] widths = new double[3];

  WallFit(
      Problem problem,
      Geometry geometry,
      Refraction refraction,
      double[] x,
      int degree,
      String subject) {
    this.problem = problem;
    this.geometry = geometry;
    this.refraction = refraction;
    this.x = x;
    this.degree = degree;
    grid = geometry.grid();
    members = new Neighbourhood(problem, geometry, x, degree + 0.5, subject).members();
    point = members.get(0).point();
    Arrays.setAll(widths, axis -> grid.width(axis, grid.index(point, axis)));
  }

  /** Passes the points of the domain with their shares in the value. */
  void forEachShare(SparseRows.Entries action) {
    List<Member> inside =
        members.stream().filter(member -> geometry.isInside(member.point())).toList();
    double[] shares = weights(inside.stream().map(member -> value(member, 0)).toList())[0];
    for (int m = 0; m < shares.length; m++) {
      action.add(inside.get(m).point(), shares[m]);
    }
  }

  /** u, followed by its slope along each axis. */
  double[] at(Field u, ToDoubleFunction<Wall> data) {
    List<Sample> samples = new ArrayList<>();
    for (Member member : members) {
      samples.add(value(member, u.values()[member.point()]));
      geometry
          .wallsOf(member.point())
          .forEach(wall -> samples.add(condition(member, wall, data.applyAsDouble(wall))));
    }
    double level = u.values()[point];
    double[] found =
        Stream.of(weights(samples))
            .mapToDouble(
                weights ->
                    IntStream.range(0, weights.length)
                        .mapToDouble(
                            n ->
                                weights[n]
                                    * (samples.get(n).datum() - samples.get(n).ofValue() * level))
                        .sum())
            .toArray();
    found[0] += level;
    return found;
  }

  /** The value of a point beyond a wall is as trustworthy as its volume is open. */
  private Sample value(Member member, double value) {
    int own = member.point();
    return new Sample(
        member.position(),
        1,
        new double[3],
        value,
        geometry.isInside(own) ? 1 : geometry.volume(own) / grid.volume(own));
  }

  /** A wall's condition, scaled to the units of u. */
  private Sample condition(Member member, Wall wall, double g) {
    double[] normal = wall.direction();
    double[] own = grid.position(wall.point());
    double[] position = Vectors.plus(own, wall.distance(), normal);
    if (wall.side() == null) {
      double[] read = ((BoundaryValue.Embedded) wall.data()).position();
      // Across the seam of a periodic axis, the data's position is that of another image.
      Arrays.setAll(
          position,
          axis ->
              Math.abs(read[axis] - own[axis]) < 2 * widths[axis] ? read[axis] : position[axis]);
    }
    double[] ofSlopes = new double[3];
    double across = 0;
    for (int axis = 0; axis < grid.dimension() && !wall.law().holds(); axis++) {
      double[] within = Vectors.plus(position, -1e-6 * widths[axis], normal);
      ofSlopes[axis] =
          normal[axis]
              * Positions.value(
                  geometry.fromInside(problem.conductivity(axis), wall.point()), within);
      across += normal[axis] * ofSlopes[axis];
    }
    double factor = wall.law().holds() || wall.law().isFlux() ? 1 : wall.law().b() / across;
    double size = Math.abs(wall.law().a());
    for (int axis = 0; axis < 3; axis++) {
      size += Math.abs(factor * ofSlopes[axis]) / widths[axis];
    }
    return new Sample(
        Vectors.plus(member.position(), 1, Vectors.minus(position, own)),
        wall.law().a() / size,
        Vectors.times(factor / size, ofSlopes),
        g / size,
        WALL_WEIGHT);
  }

  /** The weights of samples in the value and in each slope. */
  private double[][] weights(List<Sample> samples) {
    double[][] offsets = new double[samples.size()][3];
    double[] units = widths.clone();
    boolean[] refracted = new boolean[samples.size()];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int along = axis;
      double[] coordinates =
          samples.stream().mapToDouble(sample -> sample.position()[along]).toArray();
      double[] stretched = refraction.offsets(x, point, axis, coordinates);
      units[axis] =
          Math.max(
              widths[axis],
              Arrays.stream(stretched).map(Math::abs).max().orElseThrow() / (degree + 2));
      for (int n = 0; n < offsets.length; n++) {
        offsets[n][axis] = stretched[n] / units[axis];
        refracted[n] |= stretched[n] != coordinates[n] - x[axis];
      }
    }
    double[] normal = normalInCells();
    List<PolynomialFit.Sample> scaled = new ArrayList<>();
    for (int n = 0; n < offsets.length; n++) {
      Sample sample = samples.get(n);
      double[] ofSlopes = over(sample.ofSlopes(), units);
      double[] way = over(Vectors.minus(sample.position(), x), widths);
      double squares =
          Vectors.dot(way, way)
              - (1 - ALONG_NORMAL * ALONG_NORMAL) * Math.pow(Vectors.dot(way, normal), 2);
      // A slope beyond a jump in k is not one in the stretched offsets.
      double weight =
          refracted[n] && Vectors.norm(ofSlopes) > 0
              ? 0
              : sample.weight() / Math.pow(1 + squares, degree + 2);
      scaled.add(new PolynomialFit.Sample(offsets[n], sample.ofValue(), ofSlopes, weight));
    }
    PolynomialFit fit = PolynomialFit.regularised(grid.dimension(), degree, scaled);
    double[][] weights = new double[1 + grid.dimension()][];
    weights[0] = fit.weights(fit.row(new double[3], 1, new double[3]));
    for (int axis = 0; axis < grid.dimension(); axis++) {
      weights[1 + axis] =
          fit.weights(fit.row(new double[3], 0, Vectors.along(axis, 1 / units[axis])));
    }
    return weights;
  }

  /** The direction in which the level set changes, or zero if it does not. */
  private double[] normalInCells() {
    SpaceFunction levelSet = grid.confined(problem.domain().orElseThrow().levelSet());
    double[] slopes = Vectors.gradient(levelSet, x, grid.dimension(), 1e-4 * grid.narrowest(point));
    Arrays.setAll(slopes, axis -> slopes[axis] * widths[axis]);
    double length = Vectors.norm(slopes);
    return length > 0 && Double.isFinite(length)
        ? Vectors.times(1 / length, slopes)
        : new double[3];
  }

  private static double[] over(double[] vector, double[] units) {
    return new double[] {vector[0] / units[0], vector[1] / units[1], vector[2] / units[2]};
  }
}
