package org.poissonkit.adi.internal;

import java.util.Arrays;
import org.poissonkit.api.internal.GridLines;
import org.poissonkit.numerics.internal.banded.Recurrence;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/**
 * Runs a recurrence along every line of a box in one direction. A few neighbouring lines at a time
 * are copied into a {@link LineBatch}, run side by side, and copied back.
 */
final class LineSweeps {
  /**
   * Along y or z, each point of a grid line lies on another page of memory, and looking up the page
   * costs more than copying one row of a tile. So this many lines are copied together, a few rows
   * at a time.
   */
  private static final int STRIP = 64;

  private static final int ROWS_AT_A_TIME = 8;

  private final Box box;
  private final LineKernel kernel;
  private final Workers workers;
  private final LineBatch[][] strips;

  LineSweeps(Box box, LineKernel kernel, Workers workers) {
    this.box = box;
    this.kernel = kernel;
    this.workers = workers;
    strips = new LineBatch[workers.threads()][Math.max(1, STRIP / kernel.width())];
    for (LineBatch[] strip : strips) {
      Arrays.setAll(strip, t -> new LineBatch(box, kernel));
    }
  }

  /** Writes or adds the image of each line of a field to another field, or to the same. */
  void sweep(int axis, Recurrence recurrence, double[] from, double[] into, boolean add) {
    int size = box.size(axis);
    int lines = box.count() / size;
    int width = kernel.width();
    int stripLines = axis == 0 ? width : width * strips[0].length;
    int rows = axis == 0 ? size : ROWS_AT_A_TIME;
    int linesPerTask = stripLines * Math.max(1, GridLines.POINTS_PER_TASK / stripLines / size);
    workers.forEach(
        (lines - 1) / linesPerTask + 1,
        (task, worker) -> {
          LineBatch[] strip = strips[worker];
          int end = Math.min(lines, (task + 1) * linesPerTask);
          for (int first = task * linesPerTask; first < end; first += stripLines) {
            int count = (Math.min(stripLines, end - first) - 1) / width + 1;
            for (int t = 0; t < count; t++) {
              strip[t].place(axis, first + t * width, Math.min(width, end - first - t * width));
            }
            for (int i = 0; i < size; i += rows) {
              for (int t = 0; t < count; t++) {
                strip[t].gather(from, i, Math.min(size, i + rows));
              }
            }
            for (int t = 0; t < count; t++) {
              strip[t].run(recurrence);
            }
            for (int i = 0; i < size; i += rows) {
              for (int t = 0; t < count; t++) {
                strip[t].scatter(into, i, Math.min(size, i + rows), add);
              }
            }
          }
        });
  }
}
