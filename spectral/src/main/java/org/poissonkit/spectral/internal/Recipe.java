package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A linear map of a tile, as a list of steps between its input, its work rows and its output. All
 * of the input is read before any output is written, so the two may be the same.
 */
final class Recipe {
  /** What a step reads and writes. */
  enum Route {
    INPUT_TO_WORK,
    WITHIN_WORK,
    WORK_TO_OUTPUT
  }

  private sealed interface Step {}

  private record Mapping(Route route, RowMap map) implements Step {}

  private record Transform(Fourier fourier, int firstRow) implements Step {}

  private final TileKernels kernels;
  private final List<Step> steps = new ArrayList<>();
  private int rows;

  Recipe(TileKernels kernels) {
    this.kernels = kernels;
  }

  void add(Route route, RowTable table) {
    steps.add(new Mapping(route, kernels.compile(table)));
  }

  /** Adds a transform of some work rows, which may overwrite all the rows after them. */
  void add(Fourier fourier, int firstRow) {
    steps.add(new Transform(fourier, firstRow));
    reserve(firstRow + fourier.length() + fourier.scratchRows());
  }

  /** Adds {@code output[rows[k]] = Σ matrix[k][j] work[j]}. */
  void addProduct(double[][] matrix, int[] outputRows) {
    RowTable product = new RowTable(RowTable.Operation.PRODUCT);
    for (int k = 0; k < matrix.length; k++) {
      product.add(outputRows[k]).times(matrix[k]);
    }
    add(Route.WORK_TO_OUTPUT, product);
  }

  /** Adds a copy of the first rows of the input to the work rows. */
  void addLoad(int count) {
    RowTable load = new RowTable(RowTable.Operation.MOVE);
    for (int j = 0; j < count; j++) {
      load.add(j, j).times(1);
    }
    add(Route.INPUT_TO_WORK, load);
    reserve(count);
  }

  void reserve(int workRows) {
    rows = Math.max(rows, workRows);
  }

  Fourier fourier(int length) {
    return kernels.fourier(length);
  }

  /** The values of scratch that a run needs. */
  long scratchSize() {
    return (long) rows * kernels.width();
  }

  /** Maps the tile that starts at one line of a batch of adjacent lines to one in another. */
  void run(Batch in, int inLine, Batch out, int outLine, Scratch scratch) {
    double[] work = scratch.values();
    int at = scratch.start();
    int width = kernels.width();
    for (int s = 0; s < steps.size(); s++) {
      if (steps.get(s) instanceof Mapping step) {
        boolean reads = step.route() == Route.INPUT_TO_WORK;
        boolean writes = step.route() == Route.WORK_TO_OUTPUT;
        step.map()
            .apply(
                reads ? in.values() : work,
                reads ? in.start() + inLine : at,
                reads ? in.along() : width,
                writes ? out.values() : work,
                writes ? out.start() + outLine : at,
                writes ? out.along() : width);
      } else if (steps.get(s) instanceof Transform step) {
        int first = at + step.firstRow() * width;
        step.fourier().run(work, first, first + step.fourier().length() * width);
      }
    }
  }
}
