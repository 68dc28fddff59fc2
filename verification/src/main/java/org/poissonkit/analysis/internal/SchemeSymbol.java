package org.poissonkit.analysis.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.spi.Polynomial;

/**
 * What the two sides of a scheme multiply a wave {@code exp(i k·x)} by, at unit spacing. The
 * Laplacian's own factor is {@code −|k|²}, and the scheme's is {@code left/right}.
 *
 * @param dimension the number of components of k
 */
public record SchemeSymbol(
    int dimension, ToDoubleFunction<double[]> left, ToDoubleFunction<double[]> right) {
  /** The symbol of a stencil, from {@code D = −4 sin²(k/2)}. */
  public static SchemeSymbol of(Stencil stencil, int dimension) {
    Grid grid = unitGrid(Layout.NODES, dimension, 4);
    DoubleUnaryOperator difference = k -> -4 * Math.pow(Math.sin(k / 2), 2);
    List<DoubleUnaryOperator> lines = Collections.nCopies(dimension, difference);
    return new SchemeSymbol(
        dimension, of(stencil.left().on(grid), lines), of(stencil.right().on(grid), lines));
  }

  /** The symbol of a polynomial in line operators, given the symbols of those operators. */
  static ToDoubleFunction<double[]> of(Polynomial polynomial, List<DoubleUnaryOperator> lines) {
    return k -> {
      double[] d = new double[3];
      Arrays.setAll(d, axis -> axis < k.length ? lines.get(axis).applyAsDouble(k[axis]) : 0);
      return polynomial.at(d[0], d[1], d[2]);
    };
  }

  /** A periodic grid with h = 1. */
  public static Grid unitGrid(Layout layout, int dimension, int cells) {
    return Grid.of(
        layout, Collections.nCopies(dimension, Axis.uniform(0, cells, cells).periodic()));
  }

  /** The relative error of the solution where f is this wave. */
  public double error(double[] k) {
    double exact = -DoubleStream.of(k).map(component -> component * component).sum();
    return Math.abs(exact * right.applyAsDouble(k) / left.applyAsDouble(k) - 1);
  }
}
