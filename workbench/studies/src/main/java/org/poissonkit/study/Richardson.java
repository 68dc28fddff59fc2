package org.poissonkit.study;

import java.util.function.IntUnaryOperator;
import org.poissonkit.api.Field;
import org.poissonkit.api.Methods;
import org.poissonkit.api.internal.geometry.Interpolant;
import org.poissonkit.cases.Run;
import org.poissonkit.spi.internal.ControlVolumes;

/**
 * If {@code u(h) = u + C hᵖ}, the differences between three levels give p, and then the error:
 *
 * <pre>
 *   ‖u₀ − u₁‖ / ‖u₁ − u₂‖ = (h₀ᵖ − h₁ᵖ) / (h₁ᵖ − h₂ᵖ),     ‖u₂ − u‖ = ‖u₁ − u₂‖ / ((h₁/h₂)ᵖ − 1)
 * </pre>
 */
final class Richardson {
  private static final double LOWEST_ORDER = -20;
  private static final double HIGHEST_ORDER = 30;

  private Richardson() {}

  /**
   * The order p; NaN if a difference is zero.
   *
   * @param differences the left side above
   * @param first h₀/h₁
   * @param second h₁/h₂
   */
  static double order(double differences, double first, double second) {
    if (!(differences > 0 && Double.isFinite(differences))) {
      return Double.NaN;
    }
    // The right-hand side increases with p. With these bounds, bisection never meets 0/0 at p = 0.
    double low = LOWEST_ORDER;
    double high = HIGHEST_ORDER;
    while (high - low > 1e-13) {
      double p = (low + high) / 2;
      if (Math.expm1(p * Math.log(first)) / -Math.expm1(-p * Math.log(second)) < differences) {
        low = p;
      } else {
        high = p;
      }
    }
    return (low + high) / 2;
  }

  /** The error of the finer of two levels, as a multiple of their difference. */
  static double share(double ratio, double order) {
    return 1 / Math.expm1(order * Math.log(ratio));
  }

  /**
   * The coarser solution minus the finer, at the coarser one's points. The interpolation is two
   * orders better than the scheme, so its own error drops out. Where no boundary fixes the level of
   * u, the two may differ by a constant that is no error, so the mean is removed there.
   */
  static Field difference(Methods methods, Run coarse, Run fine, int schemeOrder) {
    int points = schemeOrder + 2 + schemeOrder % 2;
    Field difference =
        FieldArithmetic.difference(
            coarse.u(), Field.sample(coarse.u().grid(), new Interpolant(fine.u(), points)));
    if (coarse.isSingular()) {
      FieldArithmetic.removeMeans(difference, freePieces(methods, coarse));
    }
    return difference;
  }

  /** For each point, the piece of the domain that has a free constant there, or −1. */
  private static IntUnaryOperator freePieces(Methods methods, Run run) {
    return methods
        .discretize(run.posed().problem(methods), run.method())
        .structure(ControlVolumes.class)
        .filter(volumes -> volumes.freePieces() > 0)
        .<IntUnaryOperator>map(volumes -> volumes::freePieceOf)
        .orElse(point -> 0);
  }
}
