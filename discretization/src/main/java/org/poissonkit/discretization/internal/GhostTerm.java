package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Closure;

/**
 * The wall term of a stencil: the operator applied to the known part of the layers beyond the last
 * unknown. That part is g on a Dirichlet node, and the closure's offset on a ghost.
 *
 * <p>Edges and corners are settled by filling the ghosts one axis after another. Seen from one
 * wall, its layers are then extended as data along each axis that was filled earlier, and reflected
 * like unknowns along each that is filled later. We average over all orders of the axes. So the
 * result does not depend on how the axes are named, and Dirichlet faces that disagree on a shared
 * node meet at their mean.
 */
final class GhostTerm extends WallTerm {
  private final Closure closure;
  private final SampledWall wall;
  private final boolean firstLayerIsWall;
  private final double[] distances;
  private final double[][] offsets;
  private final BoxStencil[] stencils;
  private final double[][] planes;
  private final double[] product;

  GhostTerm(Face face, Box box, Problem problem, Weights operator, int order, Closure closure) {
    super(face, box);
    this.closure = closure;
    wall = new SampledWall(problem, face, order);
    int reach = operator.reach(face.axis());
    distances = ghostDistances(problem, face, reach);
    firstLayerIsWall = distances.length < reach;
    offsets = Stream.generate(wall::newArray).limit(distances.length).toArray(double[][]::new);
    planes =
        Stream.generate(this::newPlane)
            .limit(Math.min(reach, box.size(face.axis())))
            .toArray(double[][]::new);
    product = reach > 1 ? newPlane() : new double[0];

    int fast = face.fastAxis();
    int slow = face.slowAxis();
    List<BoxStencil.Continuation> orders = allOrders(problem, face, order);
    stencils = new BoxStencil[reach];
    Arrays.setAll(
        stencils,
        gap ->
            new BoxStencil(
                operator.parallelTo(face, gap + 1),
                orders,
                new BoxStencil.Span(box.first(fast), box.size(fast), 1),
                new BoxStencil.Span(box.first(slow), box.size(slow), problem.grid().size(fast)),
                BoxStencil.Span.ABSENT));
  }

  /** How far beyond a wall the ghosts lie that a stencil of some reach needs. */
  static double[] ghostDistances(Problem problem, Face face, int reach) {
    double h = problem.grid().axis(face.axis()).spacing();
    double lastUnknown =
        problem.grid().layout(face.axis()) == Layout.CELLS
            ? -0.5
            : problem.condition(face).b() == 0 ? -1 : 0;
    return IntStream.rangeClosed(1, reach)
        .mapToDouble(layer -> (lastUnknown + layer) * h)
        .filter(d -> d > 0)
        .toArray();
  }

  /** Of the six orders, this wall's axis is last in two, first in two, and between in two. */
  private static List<BoxStencil.Continuation> allOrders(Problem problem, Face face, int order) {
    Extension fastEarlier = Extension.ofData(problem.grid(), face.fastAxis(), order);
    Extension slowEarlier = Extension.ofData(problem.grid(), face.slowAxis(), order);
    Extension fastLater = Extension.ofUnknowns(problem, face.fastAxis());
    Extension slowLater = Extension.ofUnknowns(problem, face.slowAxis());
    return List.of(
        new BoxStencil.Continuation(2.0 / 6, List.of(fastEarlier, slowEarlier, Extension.NONE)),
        new BoxStencil.Continuation(2.0 / 6, List.of(fastLater, slowLater, Extension.NONE)),
        new BoxStencil.Continuation(1.0 / 6, List.of(fastEarlier, slowLater, Extension.NONE)),
        new BoxStencil.Continuation(1.0 / 6, List.of(fastLater, slowEarlier, Extension.NONE)));
  }

  @Override
  void load(double[] f, double[] g, boolean vectorised) {
    if (distances.length > 0) {
      wall.load(f, g, vectorised);
      closure.offsets(wall, distances, offsets);
    }
    for (int depth = 0; depth < planes.length; depth++) {
      double[] plane = planes[depth];
      stencils[depth].plane(layer(0, g), plane, vectorised);
      for (int layer = 1; depth + layer < stencils.length; layer++) {
        stencils[depth + layer].plane(layer(layer, g), product, vectorised);
        for (int point = 0; point < plane.length; point++) {
          plane[point] += product[point];
        }
      }
    }
  }

  private double[] layer(int layer, double[] g) {
    return !firstLayerIsWall ? offsets[layer] : layer == 0 ? g : offsets[layer - 1];
  }

  @Override
  int depth() {
    return planes.length;
  }

  @Override
  double[] plane(int depth) {
    return planes[depth];
  }

  @Override
  double scale(int depth) {
    return 1;
  }
}
