package org.poissonkit.discretization.internal.open;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/**
 * The convolution of a source with a Green's function, on the two faces of one axis.
 *
 * <p>Each plane of the source that is parallel to the faces adds its own 2D convolution, with G at
 * its distance. Zero-padded FFTs turn those into products, which are summed before one transform
 * back. A plane and its mirror image go together, because they need G at the same two distances.
 */
final class FacePotentials {
  /** The planes are summed in so many groups, whatever the number of threads. */
  private static final int GROUPS = 4;

  private final Grid grid;
  private final Face face;
  private final int planes;
  private final int columns;
  private final int rows;
  private final PlaneConvolution convolution;

  /** The transform of G at each distance. It is real and even, so one quadrant is kept. */
  private final double[][] green;

  private final Workspace[] workspaces;
  private final double[] low;
  private final double[] high;

  /** The padded planes of one group: two of the source, and its sums for the two faces. */
  private final class Workspace {
    final double[] plane = convolution.newPlane();
    final double[] image = convolution.newPlane();
    final double[] lowSum = convolution.newPlane();
    final double[] highSum = convolution.newPlane();
    final Scratch scratch = convolution.newScratch();
  }

  FacePotentials(Grid grid, int axis, DoubleUnaryOperator greensFunction, Workers workers) {
    this.grid = grid;
    face = Face.low(axis);
    planes = grid.size(axis);
    columns = grid.size(face.fastAxis());
    rows = grid.size(face.slowAxis());
    Memory.requireDoubles(
        (PlaneConvolution.padded(columns) / 2 + 1L) * (PlaneConvolution.padded(rows) / 2 + 1),
        (double) planes * grid.dimension(),
        "the Green's function of " + grid);
    convolution = new PlaneConvolution(columns, rows);
    workspaces = new Workspace[GROUPS];
    Arrays.setAll(workspaces, group -> new Workspace());
    low = new double[columns * rows];
    high = new double[columns * rows];
    green = new double[planes][];
    workers.forEach(
        GROUPS,
        (group, worker) -> {
          for (int k = group; k < planes; k += GROUPS) {
            double distance = grid.coordinate(axis, k) - grid.axis(axis).min();
            green[k] = spectrumAt(distance, greensFunction, workspaces[group]);
          }
        });
  }

  private double[] spectrumAt(double distance, DoubleUnaryOperator greensFunction, Workspace work) {
    double across = grid.axis(face.fastAxis()).spacing();
    double along = face.slowAxis() < grid.dimension() ? grid.axis(face.slowAxis()).spacing() : 0;
    DoubleBinaryOperator kernel =
        (i, j) ->
            greensFunction.applyAsDouble(
                Math.sqrt(distance * distance + i * across * i * across + j * along * j * along));
    return convolution.spectrumOf(kernel, work.plane, work.scratch);
  }

  void load(double[] f, Workers workers) {
    workers.forEach(GROUPS, (group, worker) -> convolve(f, group));
    workers.forEach(2, (side, worker) -> sumAndInvert(side == 1, workspaces[side]));
  }

  double[] potential(Face side) {
    return side.isHigh() ? high : low;
  }

  private void convolve(double[] f, int group) {
    Workspace work = workspaces[group];
    Arrays.fill(work.lowSum, 0);
    Arrays.fill(work.highSum, 0);
    for (int k = group; 2 * k < planes; k += GROUPS) {
      int image = planes - 1 - k;
      if (gather(f, k, work)) {
        convolution.forward(work.plane, work.scratch);
        convolution.forward(work.image, work.scratch);
        convolution.addProducts(
            green[k], green[image], work.plane, work.image, work.lowSum, work.highSum);
      }
    }
  }

  private void sumAndInvert(boolean isHigh, Workspace work) {
    double[] sum = work.plane;
    Arrays.fill(sum, 0);
    for (Workspace group : workspaces) {
      double[] part = isHigh ? group.highSum : group.lowSum;
      for (int mode = 0; mode < sum.length; mode++) {
        sum[mode] += part[mode];
      }
    }
    convolution.backward(sum, work.scratch);
    for (int j = 0; j < rows; j++) {
      System.arraycopy(sum, j * convolution.width, isHigh ? high : low, j * columns, columns);
    }
  }

  /** Loads plane k and its mirror image, and tells whether they hold any source. */
  private boolean gather(double[] f, int k, Workspace work) {
    int toImage = (planes - 1 - 2 * k) * grid.stride(face.axis());
    int stride = grid.stride(face.fastAxis());
    boolean any = false;
    Arrays.fill(work.plane, 0);
    Arrays.fill(work.image, 0);
    for (int j = 0; j < rows; j++) {
      int start = k * grid.stride(face.axis()) + j * grid.stride(face.slowAxis());
      int row = j * convolution.width;
      for (int i = 0; i < columns; i++) {
        work.plane[row + i] = f[start + i * stride];
        work.image[row + i] = toImage == 0 ? 0 : f[start + i * stride + toImage];
        any |= work.plane[row + i] != 0 || work.image[row + i] != 0;
      }
    }
    return any;
  }
}
