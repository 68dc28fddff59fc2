package org.poissonkit.discretization.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Workers;

/**
 * The convolution of a source with a Green's function, on the two faces of one axis.
 *
 * <p>Each plane of the source that is parallel to the faces adds its own 2D convolution, with G at
 * its distance. Zero-padded FFTs turn those into products, which are summed before one transform
 * back. A plane and its mirror image travel together, as the real and imaginary parts.
 */
final class FacePotentials {
  /** The planes are summed in so many groups, whatever the number of threads. */
  private static final int GROUPS = 4;

  private final Grid grid;
  private final Face face;
  private final int planes;
  private final int columns;
  private final int rows;

  /** The transform of G at each distance. It is real and even, so one quadrant is kept. */
  private final double[][] green;

  private final Workspace[] workspaces;
  private final double[] low;
  private final double[] high;

  private record Workspace(PaddedPlane pair, PaddedPlane timesNear, PaddedPlane timesFar) {}

  FacePotentials(Grid grid, int axis, DoubleUnaryOperator greensFunction, Workers workers) {
    this.grid = grid;
    face = Face.low(axis);
    planes = grid.size(axis);
    columns = grid.size(face.fastAxis());
    rows = grid.size(face.slowAxis());
    Memory.requireDoubles(
        (long) PaddedPlane.quadrant(columns) * PaddedPlane.quadrant(rows),
        (double) planes * grid.dimension(),
        "the Green's function of " + grid);
    workspaces = new Workspace[GROUPS];
    Arrays.setAll(workspaces, group -> new Workspace(newPlane(), newPlane(), newPlane()));
    low = new double[columns * rows];
    high = new double[columns * rows];
    green = new double[planes][];
    workers.forEach(
        GROUPS,
        (group, worker) -> {
          for (int k = group; k < planes; k += GROUPS) {
            green[k] =
                transformAt(
                    grid.coordinate(axis, k) - grid.axis(axis).min(),
                    greensFunction,
                    workspaces[group].pair());
          }
        });
  }

  private PaddedPlane newPlane() {
    return new PaddedPlane(columns, rows);
  }

  private double[] transformAt(
      double distance, DoubleUnaryOperator greensFunction, PaddedPlane plane) {
    double across = grid.axis(face.fastAxis()).spacing();
    double along = face.slowAxis() < grid.dimension() ? grid.axis(face.slowAxis()).spacing() : 0;
    return plane.transformEven(
        (i, j) ->
            greensFunction.applyAsDouble(
                Math.sqrt(distance * distance + i * across * i * across + j * along * j * along)));
  }

  void load(double[] f, Workers workers) {
    workers.forEach(GROUPS, (group, worker) -> convolve(f, group));
    workers.forEach(
        2, (side, worker) -> sumAndInvert(side == 0 ? Workspace::timesNear : Workspace::timesFar));
    PaddedPlane near = workspaces[0].timesNear();
    PaddedPlane far = workspaces[0].timesFar();
    // The real plane is near the low face and far from the high one; its image is the reverse.
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        low[i + j * columns] = near.real(j)[i] + far.imaginary(j)[i];
        high[i + j * columns] = far.real(j)[i] + near.imaginary(j)[i];
      }
    }
  }

  double[] potential(Face side) {
    return side.isHigh() ? high : low;
  }

  private void convolve(double[] f, int group) {
    Workspace work = workspaces[group];
    work.timesNear().clear();
    work.timesFar().clear();
    for (int k = group; 2 * k < planes; k += GROUPS) {
      if (gather(f, k, work.pair())) {
        work.pair().forward(rows);
        work.timesNear().addProduct(work.pair(), green[k]);
        work.timesFar().addProduct(work.pair(), green[planes - 1 - k]);
      }
    }
  }

  private void sumAndInvert(Function<Workspace, PaddedPlane> products) {
    PaddedPlane sum = products.apply(workspaces[0]);
    for (int group = 1; group < GROUPS; group++) {
      sum.add(products.apply(workspaces[group]));
    }
    sum.backward(rows);
  }

  /** Loads plane k and its mirror image, and tells whether they hold any source. */
  private boolean gather(double[] f, int k, PaddedPlane pair) {
    int toImage = (planes - 1 - 2 * k) * grid.stride(face.axis());
    int stride = grid.stride(face.fastAxis());
    boolean any = false;
    pair.clear();
    for (int j = 0; j < rows; j++) {
      int start = k * grid.stride(face.axis()) + j * grid.stride(face.slowAxis());
      double[] real = pair.real(j);
      double[] imaginary = pair.imaginary(j);
      for (int i = 0; i < columns; i++) {
        real[i] = f[start + i * stride];
        imaginary[i] = toImage == 0 ? 0 : f[start + i * stride + toImage];
        any |= real[i] != 0 || imaginary[i] != 0;
      }
    }
    return any;
  }
}
