package org.poissonkit.spectral.internal;

import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/**
 * A pass that shares out a range of planes or of lines.
 *
 * @param step how many of them one call does
 */
record RangePass(int size, int step, long scratchSize, Workers workers, RangePass.Work work)
    implements Pass {
  /** Does so many planes or lines of a field. */
  @FunctionalInterface
  interface Work {
    void run(double[] field, int first, int count, Scratch scratch);
  }

  @Override
  public long tasks() {
    return Pass.pieces(size, step);
  }

  @Override
  public void run(double[] field, Scratch[] scratch) {
    Pass.inRuns(
        workers,
        (int) tasks(),
        (task, worker) ->
            work.run(field, task * step, Math.min(step, size - task * step), scratch[worker]));
  }
}
