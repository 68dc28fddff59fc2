package org.poissonkit.discretization.internal.open;

import java.util.List;
import org.poissonkit.api.internal.Memory;
import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.numerics.internal.transform.PlaneTransform;
import org.poissonkit.spi.Box;
import org.poissonkit.spi.Workers;

/** Holds a right side, and turns it into its modes along every axis. */
final class BoxTransform {
  /** Enough lines for long runs of memory, and few enough for the cache. */
  private static final int LINES_PER_TASK = 128;

  private final Box box;
  private final List<BoxModes> axes;
  private final Workers workers;
  private final double[] values;
  private final Scratch[] scratch;

  BoxTransform(Box box, List<BoxModes> axes, Workers workers) {
    this.box = box;
    this.axes = axes;
    this.workers = workers;
    values = Memory.doubles(box.count(), "the free faces of " + box.grid());
    scratch =
        Memory.scratch(
            axes.stream()
                .mapToLong(axis -> axis.fastestForward().scratchSize())
                .max()
                .orElseThrow(),
            workers.threads());
  }

  /** Takes b, and returns its modes. They last until the next call. */
  LayerSolver.Source of(PlaneTransform.Source b) {
    int nx = box.size(0);
    int ny = box.size(1);
    int nz = box.size(2);
    Piece alongX =
        (k, first, count, work) -> {
          for (int j = first; j < first + count; j++) {
            b.line(j, k, values, (j + k * ny) * nx);
          }
          transform(0, new Batch(values, (first + k * ny) * nx, 1, nx), count, work);
        };
    Piece alongY =
        (k, first, count, work) ->
            transform(1, new Batch(values, k * nx * ny + first, nx, 1), count, work);
    if (box.grid().dimension() == 3) {
      // A plane goes through both while it is in cache.
      workers.forEach(
          nz,
          (k, worker) -> {
            alongX.run(k, 0, ny, scratch[worker]);
            alongY.run(k, 0, nx, scratch[worker]);
          });
      inPieces(
          nx * ny,
          (k, first, count, work) ->
              transform(2, new Batch(values, first, nx * ny, 1), count, work));
    } else {
      inPieces(ny, alongX);
      inPieces(box.grid().dimension() == 2 ? nx : 0, alongY);
    }
    return (j, k, into) -> System.arraycopy(values, (j + k * ny) * nx, into, 0, nx);
  }

  private void transform(int axis, Batch lines, int count, Scratch work) {
    axes.get(axis).fastestForward().apply(lines, lines, count, work);
  }

  /** Work on some lines of plane k. */
  private interface Piece {
    void run(int k, int firstLine, int lines, Scratch work);
  }

  private void inPieces(int lines, Piece piece) {
    workers.forEach(
        (lines + LINES_PER_TASK - 1) / LINES_PER_TASK,
        (task, worker) -> {
          int first = task * LINES_PER_TASK;
          piece.run(0, first, Math.min(LINES_PER_TASK, lines - first), scratch[worker]);
        });
  }
}
