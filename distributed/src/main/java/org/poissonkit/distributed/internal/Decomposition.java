package org.poissonkit.distributed.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;

/**
 * Pencils: a grid cut along two axes, and left whole along the first. The ranks form {@code
 * columns} along the second axis and {@code rows} along the solved one. One column makes slabs.
 *
 * @param solved the axis that is solved along; the two others are transformed, the lower one first
 */
public record Decomposition(Grid grid, int solved, int columns, int rows) {
  /**
   * The decomposition for a number of ranks in which the busiest rank handles the fewest points.
   */
  public static Decomposition best(Grid grid, int solved, int ranks) {
    return IntStream.rangeClosed(1, ranks)
        .filter(columns -> ranks % columns == 0)
        .mapToObj(columns -> new Decomposition(grid, solved, columns, ranks / columns))
        .min(Comparator.comparingDouble(Decomposition::work))
        .orElseThrow();
  }

  /** The points of a block with a typical margin, and those of each transpose that is needed. */
  private double work() {
    Region all = Region.of(grid);
    Range first = all.along(first());
    Range second = all.along(second());
    Range last = all.along(solved);
    double block =
        first.size() * (second.largestPart(columns) + 6.0) * (last.largestPart(rows) + 6.0);
    double share = first.largestPart(columns);
    return block
        + (columns > 1 ? share * second.size() * last.largestPart(rows) : 0)
        + share * second.largestPart(rows) * last.size();
  }

  int first() {
    return solved == 0 ? 1 : 0;
  }

  int second() {
    return 3 - solved - first();
  }

  int ranks() {
    return columns * rows;
  }

  /** The points that a rank owns. With more ranks than lines, some own none. */
  public Region block(int rank) {
    Region all = Region.of(grid);
    return all.with(second(), all.along(second()).part(rank % columns, columns))
        .with(solved, all.along(solved).part(rank / columns, rows));
  }

  /**
   * The ranks whose blocks line up with one rank's along the second or the solved axis, in order.
   */
  int[] team(int rank, int axis) {
    return axis == solved
        ? IntStream.range(0, rows).map(row -> row * columns + rank % columns).toArray()
        : IntStream.range(0, columns).map(column -> rank - rank % columns + column).toArray();
  }
}
