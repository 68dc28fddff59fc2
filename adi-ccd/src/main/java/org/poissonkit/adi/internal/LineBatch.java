package org.poissonkit.adi.internal;

import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Box;

/** A copy of some consecutive grid lines, interleaved as a {@link Recurrence} wants them. */
final class LineBatch {
  private final Box box;
  private final LineKernel kernel;

  /** Where each line starts in a field's array. */
  private final int[] starts;

  private double[] slots = new double[0];
  private int width;
  private int stride;
  private int result;

  /** Whether the tile is full and its lines are adjacent in the field, as they are in the tile. */
  private boolean adjacent;

  LineBatch(Box box, LineKernel kernel) {
    this.box = box;
    this.kernel = kernel;
    this.starts = new int[kernel.width()];
  }

  /** Moves to some lines along an axis, which are numbered like the points of a face. */
  void place(int axis, int firstLine, int lines) {
    Grid grid = box.grid();
    Face across = Face.low(axis);
    int fastSize = box.size(across.fastAxis());
    int fastStride = grid.stride(across.fastAxis());
    int slowStride = grid.stride(across.slowAxis());
    int corner = box.point(0, 0, 0);
    for (int line = 0; line < lines; line++) {
      int number = firstLine + line;
      starts[line] = corner + number % fastSize * fastStride + number / fastSize * slowStride;
    }
    width = lines;
    stride = grid.stride(axis);
    adjacent = lines == starts.length && starts[lines - 1] - starts[0] == lines - 1;
    long length = 2L * box.size(axis) * lines;
    if (slots.length < length) {
      slots = Memory.doubles(length, "a tile of grid lines");
    }
  }

  /** Reads unknowns {@code from} up to {@code to} of each line. */
  void gather(double[] field, int from, int to) {
    if (adjacent) {
      kernel.copyRows(
          field, starts[0] + from * stride, stride, slots, from * width, width, to - from, false);
      return;
    }
    // Copy four lines at a time. Copying one would fetch each cache line of the tile for a single
    // value.
    int line = 0;
    for (; line + 4 <= width; line += 4) {
      gatherFour(field, line, from, to);
    }
    for (; line < width; line++) {
      for (int i = from; i < to; i++) {
        slots[i * width + line] = field[starts[line] + i * stride];
      }
    }
  }

  private void gatherFour(double[] field, int line, int from, int to) {
    int a = starts[line];
    int b = starts[line + 1];
    int c = starts[line + 2];
    int d = starts[line + 3];
    for (int i = from; i < to; i++) {
      int slot = i * width + line;
      int along = i * stride;
      slots[slot] = field[a + along];
      slots[slot + 1] = field[b + along];
      slots[slot + 2] = field[c + along];
      slots[slot + 3] = field[d + along];
    }
  }

  void run(Recurrence recurrence) {
    kernel.run(recurrence, slots, width);
    result = recurrence.result() * width;
  }

  /** Writes or adds the results for unknowns {@code from} up to {@code to} of each line. */
  void scatter(double[] field, int from, int to, boolean add) {
    if (adjacent) {
      kernel.copyRows(
          slots,
          result + from * width,
          width,
          field,
          starts[0] + from * stride,
          stride,
          to - from,
          add);
      return;
    }
    int line = 0;
    for (; line + 4 <= width; line += 4) {
      scatterFour(field, line, from, to, add);
    }
    for (; line < width; line++) {
      for (int i = from; i < to; i++) {
        put(field, starts[line] + i * stride, slots[result + i * width + line], add);
      }
    }
  }

  private void scatterFour(double[] field, int line, int from, int to, boolean add) {
    int a = starts[line];
    int b = starts[line + 1];
    int c = starts[line + 2];
    int d = starts[line + 3];
    for (int i = from; i < to; i++) {
      int slot = result + i * width + line;
      int along = i * stride;
      put(field, a + along, slots[slot], add);
      put(field, b + along, slots[slot + 1], add);
      put(field, c + along, slots[slot + 2], add);
      put(field, d + along, slots[slot + 3], add);
    }
  }

  private static void put(double[] field, int index, double value, boolean add) {
    field[index] = add ? field[index] + value : value;
  }
}
