package org.poissonkit.spectral.internal.passes;

import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/** Shares out lines and planes among threads. No result depends on how. */
final class Tasks {
  /** The most lines in one call: enough for long runs of memory, and few enough for the cache. */
  static final int MOST_LINES = 256;

  /** Fewer lines would leave the loops across them too short, even to occupy another thread. */
  private static final int FEWEST_LINES = 32;

  /** Enough that a thread which falls behind holds up the others only briefly. */
  private static final int RUNS_PER_THREAD = 64;

  /** Work on so many consecutive things. */
  @FunctionalInterface
  interface Piece {
    void run(int first, int count, int worker);
  }

  private Tasks() {}

  /** Does all of a range, in pieces of some size. */
  static void inPieces(Workers workers, int whole, int size, Piece piece) {
    inRuns(
        workers,
        pieces(whole, size),
        (task, worker) -> piece.run(task * size, Math.min(size, whole - task * size), worker));
  }

  /**
   * Gives a thread consecutive tasks. Neighbouring tasks share cache lines and pages, which two
   * threads would take from each other at every row.
   */
  static void inRuns(Workers workers, int tasks, Workers.Task task) {
    int threads = workers.threads();
    int runs = Math.min(tasks, RUNS_PER_THREAD * threads);
    workers.forEach(
        runs,
        (run, worker) -> {
          // Runs that start together lie far apart.
          long place = runs % threads == 0 ? run % threads * (runs / threads) + run / threads : run;
          for (long t = place * tasks / runs; t < (place + 1) * tasks / runs; t++) {
            task.run((int) t, worker);
          }
        });
  }

  /** Cuts lines into nearly equal numbers of cache lines, and into at least so many if it can. */
  static int linesPerCall(int lines, int leastCalls) {
    int calls = Math.max(pieces(lines, MOST_LINES), Math.min(leastCalls, lines / FEWEST_LINES));
    return Math.min(lines, pieces(pieces(lines, calls), Scratch.CACHE_LINE) * Scratch.CACHE_LINE);
  }

  /** How many pieces cover a whole. */
  static int pieces(int whole, int piece) {
    return (whole - 1) / piece + 1;
  }
}
