package org.poissonkit.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.poissonkit.api.SpaceFunction;

/** {@code scale · X(x) Y(y) Z(z)}, which fills a large grid in little more than a copy's time. */
record Product(double scale, List<DoubleUnaryOperator> factors) implements SpaceFunction {
  Product times(double factor) {
    return new Product(scale * factor, factors);
  }

  @Override
  public double at(double x, double y, double z) {
    return factors.get(0).applyAsDouble(x) * across(y, z);
  }

  private double across(double y, double z) {
    return scale * factors.get(1).applyAsDouble(y) * factors.get(2).applyAsDouble(z);
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    double[] along = Arrays.stream(xs).map(factors.get(0)).toArray();
    for (int line = 0; line < ys.length * zs.length; line++) {
      double across = across(ys[line % ys.length], zs[line / ys.length]);
      for (int i = 0; i < xs.length; i++) {
        into[line * xs.length + i] = along[i] * across;
      }
    }
  }
}
