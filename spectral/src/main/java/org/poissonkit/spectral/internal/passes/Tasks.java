package org.poissonkit.spectral.internal.passes;

import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/** Divides grid lines and planes among threads. The division never affects the result. */
final class Tasks {
  /** The most lines in one call: enough for long runs of memory, and few enough for the cache. */
  static final int MOST_LINES = 256;

  /** The loops across fewer lines are too short to pay, even if a thread would be idle. */
  private static final int FEWEST_LINES = 32;

  /** With this many runs for each thread, a slow thread delays the others only briefly. */
  private static final int RUNS_PER_THREAD = 64;

  /** The work on a range of consecutive lines or planes. */
  @FunctionalInterface
  interface Piece {
    void run(int first, int count, int worker);
  }

  private Tasks() {}

  /** Works through the range from zero to {@code whole} in pieces of the given size. */
  static void inPieces(Workers workers, int whole, int size, Piece piece) {
    inRuns(
        workers,
        pieces(whole, size),
        (task, worker) -> piece.run(task * size, Math.min(size, whole - task * size), worker));
  }

  /**
   * Gives a thread consecutive tasks. Neighbouring tasks share cache lines and pages, for which two
   * threads would compete at every row.
   */
  static void inRuns(Workers workers, int tasks, Workers.Task task) {
    int threads = workers.threads();
    int runs = Math.min(tasks, RUNS_PER_THREAD * threads);
    workers.forEach(
        runs,
        (run, worker) -> {
          // The runs that different threads start at the same time lie far apart in memory.
          long place = runs % threads == 0 ? run % threads * (runs / threads) + run / threads : run;
          for (long t = place * tasks / runs; t < (place + 1) * tasks / runs; t++) {
            task.run((int) t, worker);
          }
        });
  }

  /**
   * How many grid lines one call should take. The calls are nearly equal, fill whole cache lines,
   * and number at least {@code leastCalls} if there are enough lines.
   */
  static int linesPerCall(int lines, int leastCalls) {
    int calls = Math.max(pieces(lines, MOST_LINES), Math.min(leastCalls, lines / FEWEST_LINES));
    return Math.min(lines, pieces(pieces(lines, calls), Scratch.CACHE_LINE) * Scratch.CACHE_LINE);
  }

  /** The quotient, rounded up. */
  static int pieces(int whole, int piece) {
    return (whole - 1) / piece + 1;
  }
}
