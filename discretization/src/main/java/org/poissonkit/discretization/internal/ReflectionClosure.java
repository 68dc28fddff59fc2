package org.poissonkit.discretization.internal;

import java.util.Arrays;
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
 * @param highestOrder the order at which the series is cut off
 */
record ReflectionClosure(String name, String description, int highestOrder) implements Closure {
  @Override
  public int order(int schemeOrder) {
    return Math.min(schemeOrder, highestOrder);
  }

  @Override
  public void offsets(Wall wall, double[] distances, double[][] offsets) {
    int parity = wall.isDirichlet() ? 0 : 1;
    double[] derivative = wall.data();
    for (double[] offset : offsets) {
      Arrays.fill(offset, 0);
    }
    for (int k = 0; k < order(wall.schemeOrder()) / 2; k++) {
      int power = 2 * k + parity;
      if (k > 0) {
        derivative = twoOrdersHigher(wall, derivative, power - 2, wall.scratch(1 + k % 2));
      }
      for (int layer = 0; layer < distances.length; layer++) {
        double factor = 2;
        for (int m = 1; m <= power; m++) {
          factor *= distances[layer] / m;
        }
        double[] offset = offsets[layer];
        for (int point = 0; point < offset.length; point++) {
          offset[point] += factor * derivative[point];
        }
      }
    }
  }

  /**
   * {@code ∂ₙ² c = ∂ₙ^order f − (λ + Δt) c}, where c is the normal derivative of u of that order.
   */
  private static double[] twoOrdersHigher(Wall wall, double[] c, int order, double[] into) {
    double[] alongWall = wall.scratch(0);
    wall.tangentialLaplacian(c, alongWall);
    wall.sourceDerivative(order, into);
    double lambda = wall.lambda();
    for (int point = 0; point < into.length; point++) {
      into[point] -= lambda * c[point] + alongWall[point];
    }
    return into;
  }
}
