package org.poissonkit.adi;

import org.poissonkit.api.Face;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.api.internal.Recurrence;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * Runs a recurrence along every line of a box in one direction. A few neighbouring lines at a time
 * are copied into a tile that stays in cache, run side by side, and copied back.
 */
final class Tiles {
  private final Box box;
  private final LineKernel kernel;
  private final Workers workers;
  private final double[][] tiles;
  private final int[][] starts;

  Tiles(Box box, LineKernel kernel, Workers workers) {
    this.box = box;
    this.kernel = kernel;
    this.workers = workers;
    this.tiles = new double[workers.threads()][0];
    this.starts = new int[workers.threads()][kernel.width()];
  }

  /** Replaces each line of a field along an axis by its image. */
  void map(int axis, Recurrence recurrence, double[] field) {
    sweep(axis, recurrence, field, field, false);
  }

  /** Adds the image of each line of one field to another field. */
  void addImage(int axis, Recurrence recurrence, double[] field, double[] sum) {
    sweep(axis, recurrence, field, sum, true);
  }

  private void sweep(int axis, Recurrence recurrence, double[] from, double[] into, boolean add) {
    int size = box.size(axis);
    int lines = box.count() / size;
    int width = kernel.width();
    int linesPerTask = width * Math.max(1, Rows.UNKNOWNS_PER_TASK / width / size);
    workers.forEach(
        (lines - 1) / linesPerTask + 1,
        (task, worker) -> {
          int end = Math.min(lines, (task + 1) * linesPerTask);
          for (int first = task * linesPerTask; first < end; first += width) {
            int count = Math.min(width, end - first);
            double[] tile = tile(worker, 2L * size * count);
            locate(axis, first, count, starts[worker]);
            gather(axis, from, starts[worker], count, tile);
            kernel.run(recurrence, tile, count);
            scatter(axis, tile, recurrence.result() * count, starts[worker], count, into, add);
          }
        });
  }

  private double[] tile(int worker, long length) {
    if (tiles[worker].length < length) {
      tiles[worker] = Memory.doubles(length, "a tile of grid lines");
    }
    return tiles[worker];
  }

  /** Finds where some consecutive lines start in a field's array. */
  private void locate(int axis, int first, int count, int[] into) {
    Face across = Face.low(axis);
    int fast = box.size(across.fastAxis());
    int fastStride = box.grid().stride(across.fastAxis());
    int slowStride = box.grid().stride(across.slowAxis());
    for (int line = 0; line < count; line++) {
      into[line] =
          box.point(0, 0, 0)
              + (first + line) % fast * fastStride
              + (first + line) / fast * slowStride;
    }
  }

  private void gather(int axis, double[] field, int[] starts, int width, double[] tile) {
    int size = box.size(axis);
    int stride = box.grid().stride(axis);
    if (areAdjacent(starts, width)) {
      for (int i = 0; i < size; i++) {
        System.arraycopy(field, starts[0] + i * stride, tile, i * width, width);
      }
      return;
    }
    for (int line = 0; line < width; line++) {
      int start = starts[line];
      for (int i = 0; i < size; i++) {
        tile[i * width + line] = field[start + i * stride];
      }
    }
  }

  private void scatter(
      int axis, double[] tile, int offset, int[] starts, int width, double[] field, boolean add) {
    int size = box.size(axis);
    int stride = box.grid().stride(axis);
    if (areAdjacent(starts, width)) {
      for (int i = 0; i < size; i++) {
        put(tile, offset + i * width, 1, field, starts[0] + i * stride, 1, width, add);
      }
      return;
    }
    for (int line = 0; line < width; line++) {
      put(tile, offset + line, width, field, starts[line], stride, size, add);
    }
  }

  private static void put(
      double[] tile,
      int from,
      int fromStride,
      double[] field,
      int to,
      int toStride,
      int count,
      boolean add) {
    for (int i = 0; i < count; i++) {
      double value = tile[from + i * fromStride];
      field[to + i * toStride] = add ? field[to + i * toStride] + value : value;
    }
  }

  private static boolean areAdjacent(int[] starts, int width) {
    return width > 1 && starts[width - 1] - starts[0] == width - 1;
  }
}
