package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.poissonkit.api.Feature;
import org.poissonkit.spi.Closure;

/**
 * The Taylor series of u about a wall, with the equation standing in for the normal derivatives
 * that the wall does not give. With p = 0 at a Dirichlet wall and 1 at a Neumann wall,
 *
 * <pre>
 *   offset(d) = 2 Σ c[k] d^(2k+p) / (2k+p)!,    c[k] = ∂ₙ^(2k+p) u,
 *   c[0] = g,    c[k+1] = ∂ₙ^(2k+p) f − (λ + Δt) c[k],
 * </pre>
 *
 * where Δt is the Laplacian along the wall. Order q takes q/2 terms. The first alone is the closure
 * {@code mirror}; {@code taylor} takes as many as the scheme needs.
 *
 * <p>No linear formula of high order keeps a jump from overshooting, so {@code taylor} is limited
 * where the data is rough: see {@link TangentialLimiter} and {@link ExtendedWall}.
 *
 * @param highestOrder the order at which the series is cut off
 */
public record ReflectionClosure(String name, String description, int highestOrder)
    implements Closure {
  /**
   * Supports every feature, as the schemes that take such problems do not use the closure for them.
   */
  @Override
  public boolean supports(Feature feature) {
    return true;
  }

  @Override
  public int order(int schemeOrder) {
    return Math.min(schemeOrder, highestOrder);
  }

  /**
   * Whether a closure is a Taylor series of more than one term at a scheme's order. Only such a
   * closure has a limiter.
   */
  static boolean isLimited(Closure closure, int schemeOrder) {
    return closure instanceof ReflectionClosure && closure.order(schemeOrder) > 2;
  }

  @Override
  public void offsets(Wall wall, double[] distances, double[][] offsets) {
    sum(wall, (term, next) -> term, distances, offsets, offsets);
  }

  /**
   * The limited offsets, in two parts that add up to them. The derivatives of f are kept apart so
   * that no limiter acts on them, and u stays linear in a rough f.
   */
  void limitedOffsets(
      SampledWall wall, double[] distances, double[][] ofData, double[][] ofSource) {
    sum(wall, wall::limit, distances, ofData, ofSource);
  }

  /** The data of a Dirichlet wall, limited as the first term of its series. */
  static double[] limitedData(SampledWall wall) {
    double[] next = wall.scratch(1);
    twoOrdersHigher(wall, wall.data(), 0, wall.scratch(0), next);
    return wall.limit(wall.data(), next);
  }

  private void sum(
      Wall wall,
      BinaryOperator<double[]> limiter,
      double[] distances,
      double[][] ofData,
      double[][] ofSource) {
    int parity = wall.isDirichlet() ? 0 : 1;
    int terms = order(wall.schemeOrder()) / 2;
    for (int layer = 0; layer < distances.length; layer++) {
      Arrays.fill(ofData[layer], 0);
      Arrays.fill(ofSource[layer], 0);
    }
    double[] term = wall.data();
    for (int k = 0; k + 1 < terms; k++) {
      int power = 2 * k + parity;
      double[] source = wall.scratch(0);
      double[] next = wall.scratch(1 + k % 2);
      twoOrdersHigher(wall, term, power, source, next);
      add(1, limiter.apply(term, next), power, distances, ofData);
      add(1, source, power + 2, distances, ofSource);
      add(-1, source, power + 2, distances, ofData);
      term = next;
    }
    add(1, term, 2 * (terms - 1) + parity, distances, ofData);
  }

  /**
   * {@code ∂ₙ² c = ∂ₙ^order f − (λ + Δt) c}, where c is the normal derivative of u of that order.
   *
   * @param source takes the derivative of f
   */
  private static void twoOrdersHigher(
      Wall wall, double[] c, int order, double[] source, double[] into) {
    wall.tangentialLaplacian(c, into);
    wall.sourceDerivative(order, source);
    double lambda = wall.lambda();
    for (int point = 0; point < into.length; point++) {
      into[point] = source[point] - (lambda * c[point] + into[point]);
    }
  }

  /** Adds {@code ±2 c d^power / power!} to the layer at each distance d. */
  private static void add(int sign, double[] c, int power, double[] distances, double[][] layers) {
    for (int layer = 0; layer < distances.length; layer++) {
      double factor = 2 * sign;
      for (int m = 1; m <= power; m++) {
        factor *= distances[layer] / m;
      }
      double[] sum = layers[layer];
      for (int point = 0; point < sum.length; point++) {
        sum[point] += factor * c[point];
      }
    }
  }
}
