package org.poissonkit.discretization.internal.immersed;

import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.numerics.internal.PolynomialFit;

/**
 * The polynomial through the unknowns in an ellipse about a position. It takes only those that are
 * joined to a given point through the domain. Offsets are in cells from that point, and slopes are
 * per cell.
 */
final class LocalFit {
  /**
   * If its points do not determine the polynomial, the ellipse grows by this factor, so many times.
   */
  private static final double GROWTH = 1.15;

  private static final int GROWTHS = 5;

  /** A fit needs so many points for each term. With fewer it swings, and the iteration slows. */
  private static final double SURPLUS = 2.2;

  private final ImmersedDomain region;
  private final int origin;
  private final double[] centre;
  private final double[] normal;
  private final boolean withOrigin;

  private int degree;
  private int[] points = new int[0];
  private double[] weights = new double[0];
  private double[] middle = new double[3];
  private double unit;
  private PolynomialFit fit;

  /**
   * Fits the highest degree that the points support, up to a given one.
   *
   * @param normal the direction of the ellipse's long axis, in cells; zero makes it a ball
   * @param withOrigin whether the given point is one of the samples
   */
  LocalFit(
      ImmersedDomain region,
      int origin,
      double[] centre,
      double[] normal,
      boolean withOrigin,
      int wanted) {
    this.region = region;
    this.origin = origin;
    this.centre = centre;
    this.normal =
        Vectors.norm(normal) == 0 ? normal : Vectors.times(1 / Vectors.norm(normal), normal);
    this.withOrigin = withOrigin;
    fit = new PolynomialFit(1, 0, 0);
    degree = wanted;
    while (!growsToFit()) {
      degree--;
    }
  }

  private boolean growsToFit() {
    for (int growth = 0; growth <= GROWTHS; growth++) {
      if (fits(gather(Math.pow(GROWTH, growth)))) {
        return true;
      }
    }
    return false;
  }

  private List<Ellipsoid.Member> gather(double scale) {
    double across = degree / 2.0 + (Vectors.norm(normal) == 0 ? 2 : 1.25);
    List<Ellipsoid.Member> found =
        new Ellipsoid(centre, normal, scale * (degree + 1.5), scale * across)
            .members(region, origin);
    // Below the second degree there is no ghost to destabilise, and every point is needed.
    return withOrigin || degree < 2 ? found : found.subList(1, found.size());
  }

  private boolean fits(List<Ellipsoid.Member> found) {
    int dimension = region.grid().dimension();
    fit = new PolynomialFit(dimension, degree, found.size());
    if (found.size() < (dimension == 1 || degree < 2 ? 1 : SURPLUS) * fit.terms()) {
      return false;
    }
    points = new int[found.size()];
    weights = new double[found.size()];
    double[] sum = new double[3];
    for (Ellipsoid.Member member : found) {
      sum[0] += member.x();
      sum[1] += member.y();
      sum[2] += member.z();
    }
    middle = Vectors.times(1.0 / found.size(), sum);
    unit = 1 + degree / 2.0;
    for (int n = 0; n < points.length; n++) {
      Ellipsoid.Member member = found.get(n);
      double x = member.x() - centre[0];
      double y = member.y() - centre[1];
      double z = member.z() - centre[2];
      double remoteness = 1 + Math.sqrt(x * x + y * y + z * z);
      points[n] = member.point();
      weights[n] = 1 / (remoteness * remoteness);
      fit.add(
          (member.x() - middle[0]) / unit,
          (member.y() - middle[1]) / unit,
          (member.z() - middle[2]) / unit,
          weights[n]);
    }
    return fit.solveExactly();
  }

  private double[] scaled(double[] offsets) {
    return Vectors.times(1 / unit, Vectors.minus(offsets, middle));
  }

  int degree() {
    return degree;
  }

  /** The samples, by their positions in a field's array. Not a copy. */
  int[] points() {
    return points;
  }

  /** The weights of the samples in {@code ofValue · u + ofSlopes · ∇u} at some offsets. */
  double[] weights(double[] offsets, double ofValue, double[] ofSlopes) {
    return fit.weights(scaled(offsets), ofValue, Vectors.times(1 / unit, ofSlopes));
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

  /**
   * How one quantity responds when the fit is forced to change another, each given by its weights.
   * Only ratios of these mean anything.
   */
  double response(double[] quantity, double[] forced) {
    double sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += quantity[n] * forced[n] / weights[n];
    }
    return sum;
  }
}
