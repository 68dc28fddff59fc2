package org.poissonkit.distributed.internal;

import org.poissonkit.numerics.internal.Batch;
import org.poissonkit.numerics.internal.Scratch;
import org.poissonkit.spi.Workers;

/** Shares out the lines of a view among threads. */
final class LineTasks {
  /** Enough lines for long runs of memory, and few enough for the cache. */
  static final int MOST_IN_A_BATCH = 512;

  /** Work on some lines that lie side by side. */
  @FunctionalInterface
  interface Work {
    /**
     * Does one batch.
     *
     * @param lane the grid index of the first line, along the axis that runs across the batch
     * @param slab the grid index of the batch along the third axis
     */
    void run(Batch lines, int lane, int count, int slab, int worker);
  }

  private LineTasks() {}

  /**
   * Works on all lines of a view along an axis, in batches whose widths are multiples of a cache
   * line, and so of a vector.
   */
  static void along(int axis, RegionView view, Workers workers, Work work) {
    if (view.region().count() == 0) {
      return;
    }
    int across = axis == 0 ? 1 : 0;
    Range lanes = view.region().along(across);
    Range slabs = view.region().along(3 - axis - across);
    int tile = Scratch.CACHE_LINE;
    int cuts =
        Math.max(lanes.largestPart(MOST_IN_A_BATCH), (workers.threads() - 1) / slabs.size() + 1);
    int step = (lanes.largestPart(cuts) + tile - 1) / tile * tile;
    int batches = lanes.largestPart(step);
    workers.forEach(
        slabs.size() * batches,
        (task, worker) -> {
          int slab = task / batches;
          int lane = task % batches * step;
          work.run(
              view.lines(axis, across, slab).from(lane),
              lanes.first() + lane,
              Math.min(step, lanes.size() - lane),
              slabs.first() + slab,
              worker);
        });
  }
}
