package org.poissonkit.discretization.internal;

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
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.Polynomial;

/** What a closure asks of a wall, answered from samples inside the box alone. */
final class SampledWall implements Closure.Wall {
  private final Problem problem;
  private final Grid grid;
  private final Face face;
  private final int order;
  private final List<double[]> scratch = new ArrayList<>();
  private final Map<Integer, Taps> normalDerivatives = new HashMap<>();
  private @Nullable BoxStencil laplacian;
  private double[] source = new double[0];
  private double[] data = new double[0];
  private boolean vectorised;

  SampledWall(Problem problem, Face face, int order) {
    this.problem = problem;
    this.grid = problem.grid();
    this.face = face;
    this.order = order;
  }

  void load(double[] f, double[] g, boolean useVectors) {
    source = f;
    data = g;
    vectorised = useVectors;
  }

  double[] newArray() {
    return Memory.doubles(grid.pointCount(face), "the terms of " + face);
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
    Taps taps = normalDerivatives.computeIfAbsent(derivative, this::normalDerivative);
    // The wall's points lie in the field as runs, one to each slab of the lower axes.
    int run = grid.stride(face.axis());
    int size = grid.size(face.axis());
    int outermost = face.isHigh() ? (size - 1) * run : 0;
    for (int to = 0; to < into.length; to += run) {
      taps.apply(source, to * size + outermost, into, to, run, vectorised);
    }
  }

  private Taps normalDerivative(int derivative) {
    int axis = face.axis();
    double wallPosition = grid.layout(axis) == Layout.NODES ? 0 : -0.5;
    double[] inward =
        Lagrange.weights(Lagrange.samplesFor(order, grid.size(axis)), wallPosition, derivative);
    double scale = Math.pow(-grid.axis(axis).spacing(), -derivative);
    Map<Integer, Double> taps = new LinkedHashMap<>();
    for (int m = 0; m < inward.length; m++) {
      taps.put(-face.normal() * m * grid.stride(axis), scale * inward[m]);
    }
    return new Taps(taps);
  }

  @Override
  public void tangentialLaplacian(double[] values, double[] into) {
    if (laplacian == null) {
      laplacian = centredLaplacian();
    }
    laplacian.plane(values, into, vectorised);
  }

  /**
   * {@code ∂² = D − h²D²/12 + h⁴D³/90 − …} along each tangent, to the scheme's order. Near an edge
   * it acts on the extrapolated data, which makes it the one-sided formula.
   */
  private BoxStencil centredLaplacian() {
    List<Polynomial.Term> terms = new ArrayList<>();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double h = grid.axis(axis).spacing();
      double coefficient = 1;
      for (int p = 1; axis != face.axis() && p <= order / 2; p++) {
        terms.add(
            new Polynomial.Term(
                coefficient, axis == 0 ? p : 0, axis == 1 ? p : 0, axis == 2 ? p : 0));
        coefficient *= -h * h * p * p / ((2 * p + 1) * (2 * p + 2));
      }
    }
    int fast = face.fastAxis();
    int slow = face.slowAxis();
    List<Extension> extensions =
        List.of(
            Extension.ofData(grid, fast, order),
            Extension.ofData(grid, slow, order),
            Extension.NONE);
    return new BoxStencil(
        Weights.of(new Polynomial(terms), grid).parallelTo(face, 0),
        BoxStencil.Continuation.only(extensions::get),
        new BoxStencil.Span(0, grid.size(fast), 1),
        new BoxStencil.Span(0, grid.size(slow), grid.size(fast)),
        BoxStencil.Span.ABSENT);
  }

  @Override
  public double[] scratch(int number) {
    while (scratch.size() <= number) {
      scratch.add(newArray());
    }
    return scratch.get(number);
  }
}
