package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Face;
import org.poissonkit.discretization.internal.stencil.BoxStencil;
import org.poissonkit.discretization.internal.stencil.Extension;
import org.poissonkit.discretization.internal.stencil.StencilWeights;
import org.poissonkit.discretization.internal.walls.FaceTerm;
import org.poissonkit.numerics.internal.Dense;
import org.poissonkit.spi.Box;

/**
 * How the stencil joins the unknowns beside a free face to the layers there. The rows of the box
 * continue u by its odd image, so what they miss is the sum of u on the two points of each layer.
 * By symmetry the same weights give the charge that a solution with u = 0 on the face induces.
 *
 * <p>An edge belongs to the face of the earlier axis. So along an earlier axis this face ends with
 * the box, and along a later one it goes on.
 */
final class FreeFaceTerm extends FaceTerm {
  private final PaddedAxis normal;
  private final PlanePool pool;
  private final int width;
  private final int height;

  /** The points that may bear a charge. */
  private final BoxStencil.Span fast;

  private final BoxStencil.Span slow;

  /** By the distance along the normal, less one. */
  private final BoxStencil[] toUnknowns;

  private final BoxStencil[] toLayers;

  FreeFaceTerm(Face face, Box box, List<PaddedAxis> axes, StencilWeights operator, PlanePool pool) {
    super(face, box, new double[axes.get(face.axis()).reach]);
    this.pool = pool;
    Arrays.fill(scales, 1);
    Arrays.setAll(planes, depth -> newPlane());
    normal = axes.get(face.axis());
    PaddedAxis across = axes.get(face.fastAxis());
    PaddedAxis along = axes.get(face.slowAxis());
    width = across.size;
    height = along.size;
    fast = across.axis < normal.axis ? across.unknowns(1) : across.unknownsAndBeyond(1);
    slow = along.axis < normal.axis ? along.unknowns(width) : along.unknownsAndBeyond(width);
    toUnknowns = stencils(operator, across, along, across.unknowns(1), along.unknowns(width));
    toLayers = stencils(operator, across, along, fast, slow);
  }

  private BoxStencil[] stencils(
      StencilWeights operator,
      PaddedAxis across,
      PaddedAxis along,
      BoxStencil.Span first,
      BoxStencil.Span second) {
    List<Extension> extensions =
        List.of(
            across.axis < normal.axis ? across.closed() : across.open(),
            along.axis < normal.axis ? along.closed() : along.open(),
            Extension.NONE);
    return IntStream.rangeClosed(1, normal.reach)
        .mapToObj(
            gap ->
                new BoxStencil(
                    operator.parallelTo(face, gap),
                    List.of(new BoxStencil.Continuation(1, extensions)),
                    first,
                    second,
                    new BoxStencil.Span(0, 1, 0)))
        .toArray(BoxStencil[]::new);
  }

  int layers() {
    return normal.reach;
  }

  /** A plane of zeros over the padded face. */
  double[][] newLayer() {
    return pool.zeros(height, width);
  }

  /** Subtracts from the charge on each layer what the unknowns at each depth induce there. */
  void induce(List<double[][]> unknowns, List<double[][]> charges) {
    double[] line = new double[fast.count()];
    for (int depth = 0; depth < layers(); depth++) {
      double[][] values = joined(unknowns.get(depth));
      for (int layer = 0; depth + layer < layers(); layer++) {
        for (int row = 0; row < slow.count(); row++) {
          toLayers[depth + layer].line(values[0], row, 0, line, 0);
          double[] charge = charges.get(layer)[slow.first() + row];
          for (int i = 0; i < line.length; i++) {
            charge[fast.first() + i] -= line[i];
          }
        }
      }
      pool.release(values);
    }
  }

  /** Takes the sum of u on each layer. */
  void load(List<double[][]> sums) {
    double[][] product = pool.take(1, planes[0].length);
    Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, 0));
    for (int layer = 0; layer < layers(); layer++) {
      double[][] values = joined(sums.get(layer));
      for (int depth = 0; depth + layer < layers(); depth++) {
        toUnknowns[depth + layer].plane(values[0], product[0]);
        Dense.add(1, product[0], planes[depth], 0, product[0].length);
      }
      pool.release(values);
    }
    pool.release(product);
  }

  /** The rows of a plane end to end, as the one row of another from the pool. */
  private double[][] joined(double[][] rows) {
    double[][] values = pool.take(1, width * height);
    for (int row = 0; row < height; row++) {
      System.arraycopy(rows[row], 0, values[0], row * width, width);
    }
    return values;
  }
}
