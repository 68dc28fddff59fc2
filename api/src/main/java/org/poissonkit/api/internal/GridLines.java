package org.poissonkit.api.internal;

import java.util.function.IntUnaryOperator;
import org.poissonkit.spi.Workers;

/** Parallel loops over the x lines of a box. No result depends on the number of threads. */
public final class GridLines {
  /**
   * The size of a task. For fewer points, handing the work to another thread costs more than it
   * saves.
   */
  public static final int POINTS_PER_TASK = 1 << 13;

  private GridLines() {}

  /** Work on the line (j, k), by one of the workers. */
  @FunctionalInterface
  public interface Action {
    void run(int j, int k, int worker);
  }

  /** The term of a sum that the line (j, k) gives. */
  @FunctionalInterface
  public interface Term {
    double of(int j, int k, int worker);
  }

  /** Works on every line of a box that has some size along each axis. */
  public static void forEach(IntUnaryOperator size, Workers workers, Action action) {
    sum(
        size,
        workers,
        (j, k, worker) -> {
          action.run(j, k, worker);
          return 0;
        });
  }

  /** Adds up a term for every line. */
  public static double sum(IntUnaryOperator size, Workers workers, Term term) {
    int ny = size.applyAsInt(1);
    int lines = ny * size.applyAsInt(2);
    int perTask = Math.max(1, POINTS_PER_TASK / size.applyAsInt(0));
    double[] sums = new double[(lines - 1) / perTask + 1];
    workers.forEach(
        sums.length,
        (task, worker) -> {
          double sum = 0;
          for (int line = task * perTask; line < Math.min(lines, (task + 1) * perTask); line++) {
            sum += term.of(line % ny, line / ny, worker);
          }
          sums[task] = sum;
        });
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }
}
