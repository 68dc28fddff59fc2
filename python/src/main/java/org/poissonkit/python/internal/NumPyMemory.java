package org.poissonkit.python.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.spi.Workers;

/**
 * Copies between the memory of a NumPy array and a Java array with its first index fastest.
 *
 * <p>NumPy's usual order has the last index fastest, so a copy is a transposition. It goes through
 * a tile that stays in cache, so that both arrays are walked in long runs. A buffer holds less than
 * 2 GB, so an array comes in parts, each a range of its first index.
 */
public final class NumPyMemory {
  private static final int ROWS = 256;
  private static final int COLUMNS = 1024;

  /** A cache line between the rows of a tile keeps them from competing for the same cache sets. */
  private static final int PITCH = COLUMNS + 8;

  /** The values in one task of a plain copy. */
  private static final int RUN = 1 << 16;

  /** More threads than this do not make memory deliver faster. */
  private static final Workers WORKERS =
      new Workers(Math.min(4, Runtime.getRuntime().availableProcessors()));

  private static final ThreadLocal<double[]> TILES =
      ThreadLocal.withInitial(() -> new double[ROWS * PITCH]);

  private final DoubleBuffer numpy;
  private final double[] java;
  private final boolean intoJava;

  private NumPyMemory(ByteBuffer part, double[] java, boolean intoJava) {
    this.numpy = part.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    this.java = java;
    this.intoJava = intoJava;
  }

  /** A new Java array, or a refusal if the heap cannot hold it. */
  public static double[] allocate(long length, String name) {
    return Memory.doubles(length, name);
  }

  /**
   * Copies one part of an array in C order, of the shape (nx, ny, nz). With ny = nz = 1 nothing is
   * transposed, which serves an array in Fortran order too.
   *
   * @param first the value of the first index at which the part begins
   */
  public static void copy(
      ByteBuffer part, double[] java, boolean intoJava, int first, int nx, int ny, int nz) {
    NumPyMemory arrays = new NumPyMemory(part, java, intoJava);
    if (ny * nz == 1) {
      arrays.copyRuns(first);
    } else {
      arrays.transpose(first, nx, ny, nz);
    }
  }

  private void copyRuns(int first) {
    int length = numpy.capacity();
    WORKERS.forEach(
        pieces(length, RUN),
        (run, worker) ->
            copyRun(run * RUN, java, first + run * RUN, Math.min(RUN, length - run * RUN)));
  }

  private void copyRun(int inNumPy, double[] array, int inArray, int length) {
    if (intoJava) {
      numpy.get(inNumPy, array, inArray, length);
    } else {
      numpy.put(inNumPy, array, inArray, length);
    }
  }

  /** NumPy's array is a matrix with a row for each x, and each column is a grid line in Java's. */
  private void transpose(int first, int nx, int ny, int nz) {
    int columns = ny * nz;
    int rows = numpy.capacity() / columns;
    int down = pieces(rows, ROWS);
    WORKERS.forEach(
        down * pieces(columns, COLUMNS),
        (task, worker) -> {
          int top = task % down * ROWS;
          int left = task / down * COLUMNS;
          int[] lines = new int[Math.min(COLUMNS, columns - left)];
          for (int c = 0, j = left / nz, k = left % nz; c < lines.length; c++) {
            lines[c] = first + top + nx * (j + ny * k);
            j += ++k / nz;
            k %= nz;
          }
          transposeTile(left + top * columns, columns, lines, Math.min(ROWS, rows - top));
        });
  }

  private void transposeTile(int corner, int rowStride, int[] lines, int rows) {
    double[] tile = TILES.get();
    if (!intoJava) {
      copyColumns(tile, lines, rows);
    }
    for (int row = 0; row < rows; row++) {
      copyRun(corner + row * rowStride, tile, row * PITCH, lines.length);
    }
    if (intoJava) {
      copyColumns(tile, lines, rows);
    }
  }

  /** Four columns at a time share each cache line of the tile. */
  private void copyColumns(double[] tile, int[] lines, int rows) {
    int last = lines.length - 1;
    for (int c = 0; c <= last; c += 4) {
      if (c + 3 > last) {
        for (int rest = c; rest <= last; rest++) {
          copyColumn(tile, rest, lines[rest], rows);
        }
      } else if (intoJava) {
        fromTile(tile, c, java, lines[c], lines[c + 1], lines[c + 2], lines[c + 3], rows);
      } else {
        intoTile(tile, c, java, lines[c], lines[c + 1], lines[c + 2], lines[c + 3], rows);
      }
    }
  }

  private void copyColumn(double[] tile, int column, int line, int rows) {
    for (int i = 0; i < rows; i++) {
      if (intoJava) {
        java[line + i] = tile[column + i * PITCH];
      } else {
        tile[column + i * PITCH] = java[line + i];
      }
    }
  }

  private static void fromTile(
      double[] tile, int column, double[] java, int a, int b, int c, int d, int rows) {
    for (int i = 0; i < rows; i++) {
      int at = column + i * PITCH;
      java[a + i] = tile[at];
      java[b + i] = tile[at + 1];
      java[c + i] = tile[at + 2];
      java[d + i] = tile[at + 3];
    }
  }

  private static void intoTile(
      double[] tile, int column, double[] java, int a, int b, int c, int d, int rows) {
    for (int i = 0; i < rows; i++) {
      int at = column + i * PITCH;
      tile[at] = java[a + i];
      tile[at + 1] = java[b + i];
      tile[at + 2] = java[c + i];
      tile[at + 3] = java[d + i];
    }
  }

  private static int pieces(int length, int piece) {
    return (length + piece - 1) / piece;
  }
}
