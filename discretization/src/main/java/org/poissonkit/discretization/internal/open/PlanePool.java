package org.poissonkit.discretization.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.poissonkit.numerics.internal.Dense;

/**
 * Recycles the planes of work space, each an array of rows. A solve goes through more than a
 * field's worth of them, and fresh memory costs a cache miss or a page fault wherever it is first
 * touched. Thread-safe.
 */
final class PlanePool {
  private final List<double[][]> idle = new ArrayList<>();

  /** How many more values may be kept. */
  private long room;

  /** Keeps at most so many values, and leaves the rest to the garbage collector. */
  PlanePool(long capacity) {
    room = capacity;
  }

  /** A plane that may hold anything. */
  double[][] take(int rows, int columns) {
    double[][] plane = recycled(rows, columns);
    return plane == null ? Dense.zeros(rows, columns) : plane;
  }

  double[][] zeros(int rows, int columns) {
    double[][] plane = take(rows, columns);
    for (double[] row : plane) {
      Arrays.fill(row, 0);
    }
    return plane;
  }

  double[][] transposed(double[][] plane) {
    double[][] result = take(plane[0].length, plane.length);
    Dense.transpose(plane, result);
    return result;
  }

  /** The latest of that shape, which is the likeliest to be in cache. */
  private synchronized double @Nullable [][] recycled(int rows, int columns) {
    for (int n = idle.size() - 1; n >= 0; n--) {
      if (idle.get(n).length == rows && idle.get(n)[0].length == columns) {
        room += (long) rows * columns;
        return idle.remove(n);
      }
    }
    return null;
  }

  /** Takes back planes, which the caller must not use again. */
  synchronized void release(double[][]... planes) {
    for (double[][] plane : planes) {
      long size = plane.length == 0 ? 0 : (long) plane.length * plane[0].length;
      if (size > 0 && size <= room) {
        room -= size;
        idle.add(plane);
      }
    }
  }
}
