package org.poissonkit.api.internal.geometry;

import java.util.function.DoubleBinaryOperator;
import org.poissonkit.api.SpaceFunction;

/**
 * A pointwise operation on two functions. It samples a grid through their own {@code sample}
 * methods, and so keeps their speed.
 */
public record Combination(SpaceFunction first, DoubleBinaryOperator operation, SpaceFunction second)
    implements SpaceFunction {
  /** A multiple of a function. */
  public static SpaceFunction times(double factor, SpaceFunction function) {
    SpaceFunction product =
        new Combination(function, (a, b) -> a * b, SpaceFunction.constant(factor));
    return function instanceof Piecewise jumps ? new Multiple(product, jumps) : product;
  }

  private record Multiple(SpaceFunction product, Piecewise of) implements Piecewise {
    @Override
    public double at(double x, double y, double z) {
      return product.at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
      product.sample(xs, ys, zs, into);
    }

    @Override
    public boolean mayJump(double[] from, double[] to) {
      return of.mayJump(from, to);
    }
  }

  @Override
  public double at(double x, double y, double z) {
    return operation.applyAsDouble(first.at(x, y, z), second.at(x, y, z));
  }

  @Override
  public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
    double[] other = new double[xs.length * ys.length * zs.length];
    first.sample(xs, ys, zs, into);
    second.sample(xs, ys, zs, other);
    for (int p = 0; p < other.length; p++) {
      into[p] = operation.applyAsDouble(into[p], other[p]);
    }
  }
}
