package org.poissonkit.spectral.internal;

import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/** One pass through a field, on all threads. */
interface Pass {
  /** The most lines in one call: enough for long runs of memory, and few enough for the cache. */
  int MOST_LINES = 256;

  /** Enough that a thread which falls behind holds up the others only briefly. */
  int RUNS_PER_THREAD = 64;

  /** The scratch that each thread needs. */
  long scratchSize();

  /** The most tasks that can run at once. */
  long tasks();

  void run(double[] field, Scratch[] scratch);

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

  /** Cuts lines into nearly equal multiples of a width, and into at least so many if it can. */
  static int linesPerCall(int lines, int width, int leastCalls) {
    int calls = Math.max(pieces(lines, MOST_LINES), leastCalls);
    return Math.min(lines, pieces(pieces(lines, calls), width) * width);
  }

  /** How many pieces cover a whole. */
  static int pieces(int whole, int piece) {
    return (whole - 1) / piece + 1;
  }
}
