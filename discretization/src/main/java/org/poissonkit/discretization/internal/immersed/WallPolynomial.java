package org.poissonkit.discretization.internal.immersed;

import java.util.Arrays;
import org.poissonkit.discretization.internal.volumes.Vectors;
import org.poissonkit.discretization.internal.volumes.Wall;

/**
 * u around a {@link Crossing}: the least-squares polynomial through a value on the wall, which is
 * chosen to meet the wall's condition. The point beside the crossing is left out, since on some
 * grids it would give the operator an unstable eigenvalue.
 */
final class WallPolynomial {
  private final LocalFit fit;
  private final double[] atWall;
  private final double[] condition;
  private final double conditionResponse;

  WallPolynomial(ImmersedDomain region, Coefficients coefficients, Crossing crossing, int order) {
    double[] h = region.spacings();
    double[] normal = crossing.normal();
    // A slope costs the fit an order, which one more degree wins back.
    fit =
        new LocalFit(
            region,
            crossing.point(),
            crossing.offsets(),
            new double[] {normal[0] * h[0], normal[1] * h[1], normal[2] * h[2]},
            false,
            order + (crossing.law().holds() ? 0 : 1));
    atWall = fit.weights(crossing.offsets(), 1, new double[3]);
    Wall.Law law = crossing.law();
    double[] ofSlopes = new double[3];
    if (!law.holds()) {
      double[] conormal = coefficients.conormal(fit, crossing);
      double factor = law.isFlux() ? 1 : law.b() / Vectors.dot(conormal, normal);
      Arrays.setAll(ofSlopes, axis -> factor * conormal[axis] / h[axis]);
    }
    condition = law.holds() ? atWall : fit.weights(crossing.offsets(), law.a(), ofSlopes);
    conditionResponse = fit.response(condition, atWall);
  }

  int degree() {
    return fit.degree();
  }

  LocalFit fit() {
    return fit;
  }

  /**
   * {@code ofValue · u + ofSlopes · ∇u} at some offsets from the crossing's point, all in cells.
   */
  Weights at(double[] offsets, double ofValue, double[] ofSlopes) {
    double[] weights = fit.weights(offsets, ofValue, ofSlopes);
    // A constant, which is all that a lone point supports, cannot meet a Neumann condition.
    double gain = conditionResponse == 0 ? 0 : fit.response(weights, atWall) / conditionResponse;
    Arrays.setAll(weights, n -> weights[n] - gain * condition[n]);
    return new Weights(fit.points(), weights, gain);
  }
}
