package org.poissonkit.embedded.internal;

import org.poissonkit.spi.Workers;

/**
 * Runs several passes over the blocks of a level in one sweep through memory (temporal blocking).
 *
 * <p>The blocks form a ring of layers, and a row touches only its own layer and the two beside it.
 * So a layer can take a pass as soon as its neighbours have taken the one before, while all three
 * are still in cache. Each task sweeps a slab of layers, and stops one layer further from its ends
 * with every pass. The wedges that this leaves between the slabs follow. Every row sees the same
 * values as if the passes ran one after another, however the slabs are cut.
 */
final class Wavefront {
  /** One pass over one block. Blocks may take the same pass at once. */
  @FunctionalInterface
  interface Step {
    void run(int pass, int block);
  }

  private final int[] firstBlock;
  private final int layers;
  private final Workers workers;

  /**
   * Lays out the ring.
   *
   * @param firstBlock of each layer, and then the number of blocks
   */
  Wavefront(int[] firstBlock, Workers workers) {
    this.firstBlock = firstBlock;
    this.layers = firstBlock.length - 1;
    this.workers = workers;
  }

  void run(int passes, Step step) {
    // A slab must be thick enough to keep the wedges at its two ends apart.
    int slabs = Math.min(2 * workers.threads(), layers / (2 * passes));
    if (slabs < workers.threads()) {
      for (int p = 0; p < passes; p++) {
        int pass = p;
        workers.forEach(firstBlock[layers], (block, worker) -> step.run(pass, block));
      }
      return;
    }
    workers.forEach(slabs, (s, worker) -> slab(start(s, slabs), start(s + 1, slabs), passes, step));
    workers.forEach(slabs, (s, worker) -> wedge(start(s, slabs), passes, step));
  }

  private int start(int slab, int slabs) {
    return (int) ((long) layers * slab / slabs);
  }

  private void slab(int from, int to, int passes, Step step) {
    for (int front = from; front < to; front++) {
      for (int pass = 0; pass < passes && front - pass >= from + pass; pass++) {
        layer(pass, front - pass, step);
      }
    }
  }

  private void wedge(int seam, int passes, Step step) {
    for (int pass = 1; pass < passes; pass++) {
      for (int layer = seam - pass; layer < seam + pass; layer++) {
        layer(pass, Math.floorMod(layer, layers), step);
      }
    }
  }

  private void layer(int pass, int layer, Step step) {
    for (int block = firstBlock[layer]; block < firstBlock[layer + 1]; block++) {
      step.run(pass, block);
    }
  }
}
