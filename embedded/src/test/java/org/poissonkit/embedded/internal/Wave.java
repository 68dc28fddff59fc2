package org.poissonkit.embedded.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.SpaceFunction;

/** u = F(a·x) for a function whose first two derivatives are known. */
record Wave(
    double[] a, DoubleUnaryOperator value, DoubleUnaryOperator slope, DoubleUnaryOperator bend)
    implements SpaceFunction {
  static Wave smooth(int dimension) {
    return new Wave(
        new double[] {2.3, -1.7, dimension == 3 ? 1.1 : 0},
        s -> Math.sin(s + 0.4),
        s -> Math.cos(s + 0.4),
        s -> -Math.sin(s + 0.4));
  }

  static Wave power(int dimension, int n) {
    return new Wave(
        new double[] {0.6, -0.4, dimension == 3 ? 0.3 : 0},
        s -> Math.pow(s + 0.3, n),
        s -> n * Math.pow(s + 0.3, n - 1),
        s -> n * (n - 1) * Math.pow(s + 0.3, n - 2));
  }

  double phase(double x, double y, double z) {
    return a[0] * x + a[1] * y + a[2] * z;
  }

  @Override
  public double at(double x, double y, double z) {
    return value.applyAsDouble(phase(x, y, z));
  }

  double along(double[] n, double x, double y, double z) {
    return phase(n[0], n[1], n[2]) * slope.applyAsDouble(phase(x, y, z));
  }

  double laplacian(double x, double y, double z) {
    return phase(a[0], a[1], a[2]) * bend.applyAsDouble(phase(x, y, z));
  }

  /** D, N or R, on a wall with some normal. */
  Condition condition(char kind, Function<double[], double[]> normal) {
    SpaceFunction slopes = (x, y, z) -> along(normal.apply(new double[] {x, y, z}), x, y, z);
    return kind == 'D'
        ? Condition.dirichlet(this)
        : kind == 'N'
            ? Condition.neumann(slopes)
            : Condition.robin(
                2, 0.7, (SpaceFunction) (x, y, z) -> 2 * at(x, y, z) + 0.7 * slopes.at(x, y, z));
  }

  Condition on(Face face, char kind) {
    return condition(
        kind,
        x ->
            IntStream.range(0, 3)
                .mapToDouble(axis -> axis == face.axis() ? face.normal() : 0)
                .toArray());
  }
}
