package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A linear map of a tile, as a list of steps between its input, its work rows and its output. All
 * of the input is read before any output is written, so the two may be the same.
 */
final class Recipe {
  /**
   * In place of a first work row: the input for a step that reads, the output for one that writes.
   */
  static final int OUTSIDE = -1;

  /** A map, and the work rows from which its input and its output are counted. */
  private record Step(int from, RowMap map, int to) {}

  private final TileKernels kernels;
  private final int width;
  private final List<Step> steps = new ArrayList<>();
  private int rows;

  Recipe(TileKernels kernels) {
    this.kernels = kernels;
    this.width = kernels.width();
  }

  void add(int from, RowTable table, int to) {
    steps.add(new Step(from, kernels.compile(table), to));
  }

  /**
   * Adds a series.
   *
   * @param free the work row at which it starts; it may overwrite all the rows from there on
   */
  void add(int from, Series series, int free, int to) {
    Fourier fourier = series.middle();
    int length = fourier.length();
    RowMap middle =
        (in, inAt, inStride, out, outAt, outStride) ->
            fourier.run(out, outAt, outAt + length * outStride);
    steps.add(new Step(from, series.first(), free));
    steps.add(new Step(free, middle, free));
    steps.add(new Step(free, series.last(), to));
    reserve(free + length + fourier.scratchRows());
  }

  /**
   * Adds {@code out[k] = Σ matrix[k][j] in[j]}, from the input or {@link Rows#WORK} to the output.
   */
  void addProduct(Rows in, double[][] matrix, Rows out) {
    RowTable load = new RowTable(RowTable.Operation.MOVE);
    RowTable product = new RowTable(RowTable.Operation.PRODUCT);
    for (int k = 0; k < matrix.length; k++) {
      load.add(in.of(k), k).times(1);
      product.add(out.of(k)).times(matrix[k]);
    }
    if (in.base() == OUTSIDE) {
      add(OUTSIDE, load, 0);
    }
    add(0, product, OUTSIDE);
    reserve(matrix.length);
  }

  TileKernels kernels() {
    return kernels;
  }

  private void reserve(int workRows) {
    rows = Math.max(rows, workRows);
  }

  /** The values of scratch that a run needs. */
  long scratchSize() {
    return (long) rows * width;
  }

  /** Maps a tile, whose row r starts at {@code at + r · stride}. */
  void run(
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int outAt,
      int outStride,
      Scratch scratch) {
    double[] work = scratch.values();
    for (int s = 0; s < steps.size(); s++) {
      Step step = steps.get(s);
      boolean reads = step.from() == OUTSIDE;
      boolean writes = step.to() == OUTSIDE;
      step.map()
          .apply(
              reads ? in : work,
              reads ? inAt : scratch.start() + step.from() * width,
              reads ? inStride : width,
              writes ? out : work,
              writes ? outAt : scratch.start() + step.to() * width,
              writes ? outStride : width);
    }
  }
}
