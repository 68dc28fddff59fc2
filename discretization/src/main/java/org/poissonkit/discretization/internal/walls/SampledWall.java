package org.poissonkit.discretization.internal.walls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.stencil.FlatStencil;
import org.poissonkit.numerics.internal.Lagrange;
import org.poissonkit.spi.Closure;

/**
 * Gives a closure the data and derivatives that it needs on a wall, from samples inside the box
 * alone.
 */
final class SampledWall implements Closure.Wall {
  private final Problem problem;
  private final WallPlane plane;
  private final Grid grid;
  private final Face face;
  private final int order;
  private final List<double[]> scratch = new ArrayList<>();
  private final Map<Integer, FlatStencil> normalDerivatives = new HashMap<>();
  private @Nullable WallLaplacian laplacian;
  private double[] source = new double[0];
  private double[] data = new double[0];

  SampledWall(Problem problem, WallPlane plane) {
    this.problem = problem;
    this.plane = plane;
    grid = plane.grid();
    face = plane.face();
    order = plane.order();
  }

  void load(double[] f, double[] g) {
    source = f;
    data = g;
  }

  @Override
  public boolean isDirichlet() {
    return problem.condition(face).b() == 0;
  }

  @Override
  public int schemeOrder() {
    return order;
  }

  @Override
  public double lambda() {
    return problem.lambda();
  }

  @Override
  public double[] data() {
    return data;
  }

  @Override
  public void sourceDerivative(int derivative, double[] into) {
    FlatStencil stencil = normalDerivatives.computeIfAbsent(derivative, this::normalDerivative);
    // In a field's array, the wall's points lie in evenly spaced runs, each as long as the stride
    // of the wall's axis.
    int run = grid.stride(face.axis());
    int size = grid.size(face.axis());
    int outermost = face.isHigh() ? (size - 1) * run : 0;
    for (int to = 0; to < into.length; to += run) {
      stencil.apply(source, to * size + outermost, into, to, run);
    }
  }

  private FlatStencil normalDerivative(int derivative) {
    int axis = face.axis();
    double wallPosition = grid.layout(axis) == Layout.NODES ? 0 : -0.5;
    double[] inward =
        Lagrange.weights(Lagrange.samplesFor(order, grid.size(axis)), wallPosition, derivative);
    double scale = Math.pow(-grid.axis(axis).spacing(), -derivative);
    Map<Integer, Double> stencil = new LinkedHashMap<>();
    for (int m = 0; m < inward.length; m++) {
      stencil.put(-face.normal() * m * grid.stride(axis), scale * inward[m]);
    }
    return new FlatStencil(stencil);
  }

  @Override
  public void tangentialLaplacian(double[] values, double[] into) {
    laplacian().apply(values, into);
  }

  private WallLaplacian laplacian() {
    if (laplacian == null) {
      laplacian = new WallLaplacian(plane);
    }
    return laplacian;
  }

  /** See {@link WallLaplacian#limit}. */
  double[] limit(double[] term, double[] next) {
    return laplacian().limit(term, next, lambda());
  }

  @Override
  public double[] scratch(int number) {
    while (scratch.size() <= number) {
      scratch.add(plane.newArray());
    }
    return scratch.get(number);
  }
}
