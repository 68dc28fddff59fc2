package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.numerics.internal.PolynomialFit;

/**
 * The least-squares polynomial through the unknowns in an ellipse about a position. It takes only
 * those that are joined to a given point through the domain, and has the highest degree that they
 * support, up to a given one. Offsets are in cells from that point, and slopes are per cell.
 */
final class LocalFit {
  /** While its points do not determine the polynomial, the ellipse grows by this factor. */
  private static final double GROWTH = 1.15;

  /** A fit whose ellipse has grown by more than this factor is wide, and far less accurate. */
  private static final double NARROW = 2.05;

  /** No semi-axis grows beyond this, which suffices at the tip of a wedge of 20 degrees. */
  private static final double WIDEST = 24;

  /** A fit needs so many points for each term. With fewer it oscillates, and the solve slows. */
  private static final double SURPLUS = 2.2;

  /** If so many for each term do not determine it, they lie in a thin gap, and more will not. */
  private static final double EXCESS = 22;

  private static final double[] CUBIC = {1, 1, 1};

  private final ImmersedDomain region;
  private final int origin;
  private final double[] centre;

  /** The direction of the ellipse's long axis, or zero for a ball. */
  private final double[] normal;

  private final double[] aspect;
  private final PolynomialFit fit;
  private int degree;
  private double scale;
  private int[] points = new int[0];

  /** The polynomial's variables are offsets from the samples' mean, in a unit that suits them. */
  private final double[] middle = new double[3];

  private double unit;

  /** A fit in a ball about some offsets from a point. */
  static LocalFit around(ImmersedDomain region, int point, double[] offsets, int degree) {
    return new LocalFit(region, point, offsets, new double[3], CUBIC, degree);
  }

  /**
   * A fit about a crossing, which leaves out the crossing's own point.
   *
   * @param aspect the sides of a cell over the shortest, by which distances are measured
   */
  static LocalFit atWall(ImmersedDomain region, Crossing crossing, double[] aspect, int degree) {
    double[] normal = crossing.normalInCells(region.spacings());
    normal = Vectors.times(1 / Vectors.norm(normal), normal);
    return new LocalFit(region, crossing.point(), crossing.offsets(), normal, aspect, degree);
  }

  private LocalFit(
      ImmersedDomain region,
      int origin,
      double[] centre,
      double[] normal,
      double[] aspect,
      int wanted) {
    this.region = region;
    this.origin = origin;
    this.centre = centre;
    this.normal = normal;
    this.aspect = aspect;
    degree = wanted;
    Optional<PolynomialFit> found = growUntilDetermined();
    while (found.isEmpty()) {
      degree--;
      found = growUntilDetermined();
    }
    fit = found.get();
  }

  private Optional<PolynomialFit> growUntilDetermined() {
    int dimension = region.grid().dimension();
    int terms = PolynomialFit.terms(dimension, degree);
    boolean ball = Vectors.norm(normal) == 0;
    // A constant or linear fit is the last resort, and cannot spare a point.
    boolean lastResort = degree < 2;
    double across = degree / 2.0 + (ball ? 2 : 1.25);
    for (scale = 1; scale * across <= WIDEST; scale *= GROWTH) {
      double along = Math.max(Math.min(scale, NARROW) * (degree + 1.5), scale * across);
      Ellipsoid.Members members =
          new Ellipsoid(centre, normal, along, scale * across)
              .members(region, origin, ball || lastResort);
      points = members.points();
      if (points.length >= (dimension == 1 || lastResort ? 1 : SURPLUS) * terms) {
        // Very unequal weights can make the equations singular to working precision.
        Optional<PolynomialFit> found =
            fitTo(members.offsets(), aspect)
                .or(
                    () ->
                        Arrays.equals(aspect, CUBIC)
                            ? Optional.empty()
                            : fitTo(members.offsets(), CUBIC));
        if (found.isPresent() || points.length > EXCESS * terms) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The weights fall with the distance from the centre, in cells that have some sides. */
  private Optional<PolynomialFit> fitTo(double[][] offsets, double[] sides) {
    double[] weights = new double[points.length];
    for (int n = 0; n < points.length; n++) {
      double x = (offsets[0][n] - centre[0]) * sides[0];
      double y = (offsets[1][n] - centre[1]) * sides[1];
      double z = (offsets[2][n] - centre[2]) * sides[2];
      double remoteness = 1 + Math.sqrt(x * x + y * y + z * z);
      weights[n] = 1 / (remoteness * remoteness);
    }
    unit = 1 + degree / 2.0;
    double[][] variables = Dense.zeros(3, points.length);
    for (int axis = 0; axis < 3; axis++) {
      middle[axis] = Dense.sum(offsets[axis]) / points.length;
      for (int n = 0; n < points.length; n++) {
        variables[axis][n] = (offsets[axis][n] - middle[axis]) / unit;
      }
    }
    return PolynomialFit.toValues(region.grid().dimension(), degree, variables, weights);
  }

  private double[] scaled(double[] offsets) {
    return Vectors.times(1 / unit, Vectors.minus(offsets, middle));
  }

  int degree() {
    return degree;
  }

  boolean isWide() {
    return scale > NARROW;
  }

  /** The samples, by their positions in a field's array. Not a copy. */
  int[] points() {
    return points;
  }

  PolynomialFit polynomial() {
    return fit;
  }

  /** What {@code ofValue · u + ofSlopes · ∇u} at some offsets makes of each term. */
  double[] row(double[] offsets, double ofValue, double[] ofSlopes) {
    return fit.row(scaled(offsets), ofValue, Vectors.times(1 / unit, ofSlopes));
  }

  /** The weights of the samples in that quantity. */
  double[] weights(double[] offsets, double ofValue, double[] ofSlopes) {
    return fit.weights(row(offsets, ofValue, ofSlopes));
  }

  /** The same, applied to a field's array. */
  double apply(double[] values, double[] offsets, double ofValue, double[] ofSlopes) {
    double[] found = weights(offsets, ofValue, ofSlopes);
    double level = values[points[0]];
    return ofValue * level
        + IntStream.range(0, found.length)
            .mapToDouble(n -> found[n] * (values[points[n]] - level))
            .sum();
  }
}
