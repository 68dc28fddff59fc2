package org.poissonkit.spectral.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  /** A step in two forms: for adjacent lines, and for contiguous ones where it can take them. */
  private record Mapping(Route route, RowMap adjacent, RowMap contiguous) implements Step {}

  private record Transform(Fourier fourier, int firstRow) implements Step {}

  private final TileKernels kernels;
  private final List<Step> steps = new ArrayList<>();
  private int rows;
  private boolean gathers;
  private boolean scatters;

  Recipe(TileKernels kernels) {
    this.kernels = kernels;
  }

  void add(Route route, RowTable table) {
    RowMap map = kernels.compile(table);
    steps.add(new Mapping(route, map, map));
  }

  /** Adds {@code work[workRows[i]] = factors[i] · input[i]} as the only step that reads input. */
  void addLoad(int[] workRows, double[] factors) {
    RowTable load = new RowTable(RowTable.Operation.MOVE);
    for (int i = 0; i < workRows.length; i++) {
      load.add(i, workRows[i]).times(factors[i]);
    }
    steps.add(
        new Mapping(Route.INPUT_TO_WORK, kernels.compile(load), kernels.gather(workRows, factors)));
    gathers = true;
  }

  /** Adds a plain copy of the input to the first work rows. */
  void addLoad(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    addLoad(IntStream.range(0, count).toArray(), ones);
    reserve(count);
  }

  /**
   * Adds {@code output[i] = factors[i] · work[workRows[i]]} as the only step that writes output.
   */
  void addStore(int[] workRows, double[] factors) {
    RowTable store = new RowTable(RowTable.Operation.MOVE);
    for (int i = 0; i < workRows.length; i++) {
      store.add(workRows[i], i).times(factors[i]);
    }
    steps.add(
        new Mapping(
            Route.WORK_TO_OUTPUT, kernels.compile(store), kernels.scatter(workRows, factors)));
    scatters = true;
  }

  /** Adds a transform of some work rows, which may overwrite all the rows after them. */
  void add(Fourier fourier, int firstRow) {
    steps.add(new Transform(fourier, firstRow));
    reserve(firstRow + fourier.length() + fourier.scratchRows());
  }

  /** Adds {@code out[firstRow + k] = Σ matrix[k][j] work[j]}. */
  void addProduct(Route route, double[][] matrix, int firstRow) {
    RowTable product = new RowTable(RowTable.Operation.PRODUCT);
    for (int k = 0; k < matrix.length; k++) {
      product.add(firstRow + k).times(matrix[k]);
    }
    add(route, product);
    reserve(firstRow + matrix.length);
  }

  void reserve(int workRows) {
    rows = Math.max(rows, workRows);
  }

  Fourier fourier(int length) {
    return kernels.fourier(length);
  }

  /**
   * The values of scratch that a run needs, with a row to spare for {@link TileKernels#scatter}.
   */
  long scratchSize() {
    return (rows + 1L) * kernels.width();
  }

  /** Whether {@link #run} can read these lines as they lie. */
  boolean reads(Batch lines) {
    return lines.across() == 1 || (gathers && lines.along() == 1);
  }

  /** Whether {@link #run} can write these lines as they lie. */
  boolean writes(Batch lines) {
    return lines.across() == 1 || (scatters && lines.along() == 1);
  }

  /** Maps a tile, which lies as the lines of a batch do but starts at a position of its own. */
  void run(Batch in, int inAt, Batch out, int outAt, Scratch scratch) {
    double[] work = scratch.values();
    int at = scratch.start();
    int width = kernels.width();
    for (int s = 0; s < steps.size(); s++) {
      if (steps.get(s) instanceof Mapping step) {
        boolean reads = step.route() == Route.INPUT_TO_WORK;
        boolean writes = step.route() == Route.WORK_TO_OUTPUT;
        Batch outside = reads ? in : out;
        boolean adjacent = outside.across() == 1;
        int stride = adjacent ? outside.along() : outside.across();
        RowMap map = adjacent ? step.adjacent() : step.contiguous();
        map.apply(
            reads ? in.values() : work,
            reads ? inAt : at,
            reads ? stride : width,
            writes ? out.values() : work,
            writes ? outAt : at,
            writes ? stride : width);
      } else if (steps.get(s) instanceof Transform step) {
        int first = at + step.firstRow() * width;
        step.fourier().run(work, first, first + step.fourier().length() * width);
      }
    }
  }
}
