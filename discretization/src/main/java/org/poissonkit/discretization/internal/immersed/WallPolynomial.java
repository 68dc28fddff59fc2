package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.Wall;
import org.poissonkit.numerics.internal.Dense;

/**
 * u around a {@link Crossing}: the least-squares polynomial through a value on the wall, which is
 * chosen to meet the wall's condition. The point beside the crossing is left out, since on some
 * grids it would give the operator an unstable eigenvalue.
 */
final class WallPolynomial {
  private final LocalFit fit;

  /** The rows of the value on the wall, and of the left side of the wall's condition. */
  private final double[] atWall;

  private final double[] condition;

  /** How the condition's left side changes with the value on the wall, up to a factor. */
  private final double conditionResponse;

  WallPolynomial(ImmersedDomain region, Coefficients coefficients, Crossing crossing, int order) {
    double[] h = region.spacings();
    double[] normal = crossing.normal();
    fit = fitAt(region, crossing, coefficients.aspect(crossing.point()), order);
    atWall = fit.row(crossing.offsets(), 1, new double[3]);
    Wall.Law law = crossing.law();
    double[] ofSlopes = new double[3];
    if (!law.holds()) {
      double[] conormal = coefficients.conormal(fit, crossing);
      double factor = law.isFlux() ? 1 : law.b() / Vectors.dot(conormal, normal);
      Arrays.setAll(ofSlopes, axis -> factor * conormal[axis] / h[axis]);
    }
    condition = law.holds() ? atWall : fit.row(crossing.offsets(), law.a(), ofSlopes);
    conditionResponse = fit.polynomial().covariance(condition, atWall);
  }

  /** A slope costs the fit an order. One more degree wins it back, where there is room for it. */
  private static LocalFit fitAt(
      ImmersedDomain region, Crossing crossing, double[] aspect, int order) {
    LocalFit fit =
        LocalFit.atWall(region, crossing, aspect, order + (crossing.law().holds() ? 0 : 1));
    if (fit.degree() <= order || !fit.isWide()) {
      return fit;
    }
    LocalFit lower = LocalFit.atWall(region, crossing, aspect, order);
    return lower.isWide() ? fit : lower;
  }

  LocalFit fit() {
    return fit;
  }

  /**
   * {@code ofValue · u + ofSlopes · ∇u} at some offsets from the crossing's point, all in cells.
   */
  Weights at(double[] offsets, double ofValue, double[] ofSlopes) {
    double[] row = fit.row(offsets, ofValue, ofSlopes);
    // A constant, which is all that a lone point supports, cannot meet a Neumann condition.
    double gain =
        conditionResponse == 0 ? 0 : fit.polynomial().covariance(row, atWall) / conditionResponse;
    Dense.add(-gain, condition, row, 0, row.length);
    return new Weights(fit.points(), fit.polynomial().weights(row), gain);
  }
}
