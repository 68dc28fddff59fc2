package org.poissonkit.discretization.internal;

import java.util.function.IntUnaryOperator;
import org.poissonkit.spi.Workers;

/** A parallel loop over the x lines of a box of points. */
public final class GridLines {
  /** Less work than this does not repay handing it to another thread. */
  private static final int POINTS_PER_TASK = 1 << 14;

  private GridLines() {}

  /** Work on the line (j, k), by one of the workers. */
  @FunctionalInterface
  public interface Action {
    void run(int j, int k, int worker);
  }

  /** Works on every line of a box that has some size along each axis. */
  public static void forEach(IntUnaryOperator size, Workers workers, Action action) {
    int ny = size.applyAsInt(1);
    int lines = ny * size.applyAsInt(2);
    int perTask = Math.max(1, POINTS_PER_TASK / size.applyAsInt(0));
    workers.forEach(
        (lines - 1) / perTask + 1,
        (task, worker) -> {
          for (int line = task * perTask; line < Math.min(lines, (task + 1) * perTask); line++) {
            action.run(line % ny, line / ny, worker);
          }
        });
  }
}
