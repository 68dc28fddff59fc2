package org.poissonkit.distributed.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;

/**
 * Fills each rank's window from the blocks that it overlaps: its own, its neighbours', those beyond
 * them if they are thin, and their periodic images.
 */
final class Halo {
  /** Some points of a block, and where they lie in a window. */
  private record Overlap(Region inBlock, Region inWindow) {}

  private record Step(List<Overlap> sent, int to, List<Overlap> received, int from) {}

  private final Exchange exchange;
  private final List<Step> steps = new ArrayList<>();

  Halo(Exchange exchange, Decomposition pencils, IntFunction<Region> windowOfRank) {
    this.exchange = exchange;
    int rank = exchange.rank();
    Region window = windowOfRank.apply(rank);
    for (int step = 0; step < pencils.ranks(); step++) {
      int to = (rank + step) % pencils.ranks();
      int from = Math.floorMod(rank - step, pencils.ranks());
      List<Overlap> sent = overlaps(pencils.grid(), pencils.block(rank), windowOfRank.apply(to));
      List<Overlap> received = overlaps(pencils.grid(), pencils.block(from), window);
      if (!sent.isEmpty() || !received.isEmpty()) {
        steps.add(new Step(sent, to, received, from));
      }
    }
  }

  private static List<Overlap> overlaps(Grid grid, Region block, Region window) {
    List<Overlap> overlaps = new ArrayList<>();
    for (int z : periods(window.z(), grid.size(2))) {
      for (int y : periods(window.y(), grid.size(1))) {
        for (int x : periods(window.x(), grid.size(0))) {
          int[] shift = {x, y, z};
          Region image = block.shifted(axis -> shift[axis]).intersect(window);
          if (image.count() > 0) {
            overlaps.add(new Overlap(image.shifted(axis -> -shift[axis]), image));
          }
        }
      }
    }
    return overlaps;
  }

  /** The start of each period that a range touches; between walls, that is 0 alone. */
  private static int[] periods(Range range, int size) {
    return IntStream.rangeClosed(
            Math.floorDiv(range.first(), size), Math.floorDiv(range.end() - 1, size))
        .map(period -> period * size)
        .toArray();
  }

  void fill(RegionView block, RegionView window) {
    for (Step step : steps) {
      exchange.swap(
          step.sent().stream().map(overlap -> block.within(overlap.inBlock())).toList(),
          step.to(),
          step.received().stream().map(overlap -> window.within(overlap.inWindow())).toList(),
          step.from());
    }
  }
}
