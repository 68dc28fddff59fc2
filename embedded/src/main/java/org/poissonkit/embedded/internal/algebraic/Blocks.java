package org.poissonkit.embedded.internal.algebraic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.spi.Workers;

/**
 * The nodes of a level, cut into ranges that are the tasks of threads. The cuts depend on the
 * problem alone, and so do the results.
 */
final class Blocks {
  /** Work on the nodes {@code from} to {@code to − 1}, which are one block. */
  @FunctionalInterface
  interface Task {
    void run(int block, int from, int to);
  }

  /** Few enough for a block to be thick, so that it touches only the two beside it. */
  private static final int MOST = 16;

  /** The nodes that repay a task. */
  private static final int SMALLEST = 2048;

  private final int[] starts;
  private final Workers workers;

  private Blocks(int[] starts, Workers workers) {
    this.starts = starts;
    this.workers = workers;
  }

  /** Blocks of about equal size, each a multiple of some number of nodes. */
  static Blocks of(int size, int multiple, Workers workers) {
    int units = (size + multiple - 1) / multiple;
    int count = Integer.highestOneBit(Math.max(1, Math.min(units, size / SMALLEST)));
    int blocks = Math.min(count, MOST);
    return new Blocks(
        IntStream.rangeClosed(0, blocks)
            .map(block -> (int) Math.min(size, (long) units * block / blocks * multiple))
            .toArray(),
        workers);
  }

  /** The blocks of a coarser level, where these start at other nodes, joined if they are small. */
  Blocks coarsened(int[] coarseStarts) {
    int size = coarseStarts[count()];
    int joined = 1;
    while (joined < count() && size / (count() / joined) < SMALLEST) {
      joined *= 2;
    }
    int step = joined;
    return new Blocks(
        IntStream.rangeClosed(0, count() / step).map(b -> coarseStarts[b * step]).toArray(),
        workers);
  }

  /** The same blocks on other threads. */
  Blocks on(Workers others) {
    return new Blocks(starts, others);
  }

  int count() {
    return starts.length - 1;
  }

  /** The first node of a block; for one past the last, the number of nodes. */
  int start(int block) {
    return starts[block];
  }

  int size() {
    return starts[count()];
  }

  boolean holds(int block, int node) {
    return starts[block] <= node && node < starts[block + 1];
  }

  /** The block that holds a node. */
  int holding(int node) {
    int block = 0;
    for (int half = count() / 2; half > 0; half /= 2) {
      block += starts[block + half] <= node ? half : 0;
    }
    return block;
  }

  void forEach(Task task) {
    workers.forEach(count(), (block, worker) -> task.run(block, starts[block], starts[block + 1]));
  }

  void forEach(int[] chosen, Task task) {
    workers.forEach(
        chosen.length,
        (t, worker) -> task.run(chosen[t], starts[chosen[t]], starts[chosen[t] + 1]));
  }

  /** Sorts the blocks into colours, within which none touches another. */
  static int[][] colours(BitSet[] touched) {
    List<BitSet> colours = new ArrayList<>();
    for (int block = 0; block < touched.length; block++) {
      int colour = 0;
      while (colour < colours.size() && colours.get(colour).intersects(touched[block])) {
        colour++;
      }
      if (colour == colours.size()) {
        colours.add(new BitSet());
      }
      colours.get(colour).set(block);
    }
    return colours.stream().map(colour -> colour.stream().toArray()).toArray(int[][]::new);
  }
}
