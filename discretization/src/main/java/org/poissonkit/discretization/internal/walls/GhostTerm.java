package org.poissonkit.discretization.internal.walls;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.Face;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Closure;

/**
 * The wall term of a stencil: the operator applied to the known part of the layers beyond the last
 * unknown. That part is g on a Dirichlet node, and the closure's offset on a ghost.
 *
 * <p>The ghost points at edges and corners are defined by filling the ghosts one axis after
 * another. Seen from one wall, its layers are then extended as data along each axis that was filled
 * earlier, and reflected like unknowns along each that is filled later. We average over all orders
 * of the axes. So the result does not depend on how the axes are named, and Dirichlet faces that
 * disagree on a shared node meet at their mean.
 */
public final class GhostTerm extends WallTerm {
  private final Closure closure;
  private final SampledWall wall;
  private final ExtendedWall extended;
  private final boolean firstLayerIsWall;
  private final boolean limitsSlope;
  private final boolean readsSource;
  private final double[] distances;
  private final double[][] offsets;

  /**
   * Under a limited closure, the part of the offsets that comes from f, on which the limiter does
   * not act.
   */
  private final double[][] sourceOffsets;

  private final @Nullable ExtendedWall extendedSource;
  private final BoxStencil[] stencils;

  private final double[] product;

  /**
   * The term of one wall.
   *
   * @param whole the problem, or the larger one that it is a part of
   */
  public GhostTerm(
      Face face,
      Box box,
      Problem problem,
      Problem whole,
      StencilWeights operator,
      int order,
      Closure closure) {
    super(face, box, new double[Math.min(operator.reach(face.axis()), box.size(face.axis()))]);
    Arrays.fill(scales, 1);
    Arrays.setAll(planes, depth -> newPlane());
    this.closure = closure;
    WallPlane points = points(problem, face, order, closure);
    wall = new SampledWall(problem, points);
    int reach = operator.reach(face.axis());
    distances = ghostDistances(problem, face, reach);
    firstLayerIsWall = distances.length < reach;
    limitsSlope = limitsSlope(whole, points(whole, face, order, closure), operator);
    readsSource =
        distances.length > 0 && !(closure instanceof ReflectionClosure && closure.order(order) < 4);
    offsets = Stream.generate(points::newArray).limit(distances.length).toArray(double[][]::new);
    sourceOffsets =
        Stream.generate(points::newArray)
            .limit(points.limited() ? distances.length : 0)
            .toArray(double[][]::new);
    product = reach > 1 ? newPlane() : new double[0];

    int fast = face.fastAxis();
    int slow = face.slowAxis();
    int fastReach = alongWall(operator, face, 0);
    int slowReach = alongWall(operator, face, 1);
    extended = new ExtendedWall(points, fastReach, slowReach);
    extendedSource =
        sourceOffsets.length > 0
            ? new ExtendedWall(points.unlimited(), fastReach, slowReach)
            : null;
    List<BoxStencil.Continuation> orders = allOrders(problem, face, extended);
    stencils = new BoxStencil[reach];
    Arrays.setAll(
        stencils,
        gap ->
            new BoxStencil(
                operator.parallelTo(face, gap + 1),
                orders,
                extended.spans(box.first(fast), box.size(fast), box.first(slow), box.size(slow))));
  }

  /** The points of a wall, read as a closure needs them. */
  static WallPlane points(Problem problem, Face face, int order, Closure closure) {
    return new WallPlane(problem.grid(), face, order, ReflectionClosure.isLimited(closure, order));
  }

  /** How far along the wall's fast (0) or slow (1) axis the rows read the layers beyond them. */
  private static int alongWall(StencilWeights operator, Face face, int direction) {
    int reach = 0;
    for (int gap = 1; gap <= operator.reach(face.axis()); gap++) {
      StencilWeights plane = operator.parallelTo(face, gap);
      for (int r = 0; r <= plane.reach(0); r++) {
        for (int s = 0; s <= plane.reach(1); s++) {
          reach = Math.max(reach, plane.at(r, s, 0) == 0 ? 0 : direction == 0 ? r : s);
        }
      }
    }
    return reach;
  }

  /**
   * Whether a Dirichlet face of nodes meets a Neumann face along a {@linkplain WallAxis#isFine
   * fine} axis. The slope of the Dirichlet data at that edge acts as a flux over the whole depth of
   * a cell, so it is taken from the limited data.
   */
  static boolean limitsSlope(Problem problem, WallPlane points, StencilWeights operator) {
    Face face = points.face();
    if (ghostDistances(problem, face, 1).length > 0) {
      return false;
    }
    for (Face side : problem.grid().walls()) {
      if (side.axis() != face.axis()
          && problem.condition(side).b() != 0
          && alongWall(operator, face, side.axis() == face.fastAxis() ? 0 : 1) > 0
          && points.along(side.axis()).isFine()) {
        return true;
      }
    }
    return false;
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

  /**
   * The ways to continue this wall's layers, each weighted by how many of the six orders of the
   * axes give it. This wall's axis is last in two orders, first in two, and in the middle in two.
   */
  private static List<BoxStencil.Continuation> allOrders(
      Problem problem, Face face, ExtendedWall extended) {
    Extension fastEarlier = extended.extension(0);
    Extension slowEarlier = extended.extension(1);
    Extension fastLater = Extension.ofUnknowns(problem, face.fastAxis());
    Extension slowLater = Extension.ofUnknowns(problem, face.slowAxis());
    return List.of(
        new BoxStencil.Continuation(2.0 / 6, List.of(fastEarlier, slowEarlier, Extension.NONE)),
        new BoxStencil.Continuation(2.0 / 6, List.of(fastLater, slowLater, Extension.NONE)),
        new BoxStencil.Continuation(1.0 / 6, List.of(fastEarlier, slowLater, Extension.NONE)),
        new BoxStencil.Continuation(1.0 / 6, List.of(fastLater, slowEarlier, Extension.NONE)));
  }

  @Override
  public void load(double[] f, double[] g) {
    wall.load(f, g);
    if (sourceOffsets.length > 0) {
      ((ReflectionClosure) closure).limitedOffsets(wall, distances, offsets, sourceOffsets);
    } else if (distances.length > 0) {
      closure.offsets(wall, distances, offsets);
    }
    for (int layer = 0; layer < stencils.length; layer++) {
      double[] values = extendedLayer(layer, g);
      for (int depth = 0; depth < planes.length && depth + layer < stencils.length; depth++) {
        double[] plane = planes[depth];
        stencils[depth + layer].plane(values, layer == 0 ? plane : product);
        for (int point = 0; layer > 0 && point < plane.length; point++) {
          plane[point] += product[point];
        }
      }
    }
  }

  private double[] extendedLayer(int layer, double[] g) {
    if (firstLayerIsWall && layer == 0) {
      return extended.of(g, limitsSlope ? ReflectionClosure.limitedData(wall) : g);
    }
    int ghost = firstLayerIsWall ? layer - 1 : layer;
    double[] values = extended.of(offsets[ghost]);
    if (extendedSource != null) {
      double[] rest = extendedSource.of(sourceOffsets[ghost]);
      for (int point = 0; point < values.length; point++) {
        values[point] += rest[point];
      }
    }
    return values;
  }

  @Override
  public boolean readsSource() {
    return readsSource;
  }
}
