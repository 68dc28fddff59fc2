package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.SparseRows;

/**
 * An order of elimination that keeps the factors sparse (George, 1973): cut the points in half
 * across their longest extent, order each half, and put last the separator that couples them.
 *
 * <p>The cut is geometric, but the separator is read off the matrix. So periodic axes, wide
 * stencils, holes and auxiliary unknowns need no cases of their own.
 */
final class NestedDissection {
  /** Below so many unknowns a further cut saves nothing. */
  private static final int LEAF = 16;

  private static final byte OUTSIDE = 0;
  private static final byte LOWER = 1;
  private static final byte UPPER = 2;
  private static final byte SEPARATOR = 3;

  private final CsrMatrix matrix;
  private final Grid grid;
  private final int[][] indices = new int[3][];
  private final byte[] parts;
  private final int[] order;
  private final int[] places;
  private final int[] depths;
  private final Node root;

  /**
   * The unknowns at the places from {@code from} up to {@code to}: a separator, which follows the
   * two halves that it separates, or a leaf, which has none.
   */
  record Node(int from, int to, List<Node> halves) {}

  NestedDissection(CsrMatrix matrix, SparseRows rows, Grid grid) {
    this.matrix = matrix;
    this.grid = grid;
    int size = matrix.size();
    Arrays.setAll(
        indices,
        axis -> IntStream.range(0, size).map(c -> grid.indexAlong(axis, rows.point(c))).toArray());
    parts = new byte[size];
    depths = new int[size];
    // The unknowns of one point stay together, as each may need another's row for its pivot.
    order =
        IntStream.range(0, size)
            .mapToLong(unknown -> (long) rows.point(unknown) << Integer.SIZE | unknown)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    root = dissect(0, size, 0);
    places = new int[size];
    for (int place = 0; place < size; place++) {
      places[order[place]] = place;
    }
  }

  private Node dissect(int from, int to, int depth) {
    int[] members = Arrays.copyOfRange(order, from, to);
    for (int member : members) {
      depths[member] = depth;
    }
    if (members.length <= LEAF || !halve(members)) {
      return new Node(from, to, List.of());
    }
    markSeparator(members);
    int[] ends = new int[SEPARATOR + 1];
    int place = from;
    for (byte part = LOWER; part <= SEPARATOR; part++) {
      for (int member : members) {
        if (parts[member] == part) {
          order[place++] = member;
          parts[member] = OUTSIDE;
        }
      }
      ends[part] = place;
    }
    Node lower = dissect(from, ends[LOWER], depth + 1);
    Node upper = dissect(ends[LOWER], ends[UPPER], depth + 1);
    return new Node(ends[UPPER], to, List.of(lower, upper));
  }

  /** Marks the two halves; false if all the members share one grid point. */
  private boolean halve(int[] members) {
    int[] along = indices[0];
    double extent = 0;
    int cut = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int[] index = indices[axis];
      int min = Integer.MAX_VALUE;
      int max = 0;
      for (int member : members) {
        min = Math.min(min, index[member]);
        max = Math.max(max, index[member]);
      }
      // A whole ring must be cut in two places, so its separator is that of half the extent.
      boolean ring = grid.axis(axis).isPeriodic() && max - min == grid.size(axis) - 1;
      double length = ring ? (max - min) / 2.0 : max - min;
      if (length > extent) {
        extent = length;
        along = index;
        cut = min + (max - min + 1) / 2;
      }
    }
    for (int m = 0; extent > 0 && m < members.length; m++) {
      parts[members[m]] = along[members[m]] < cut ? LOWER : UPPER;
    }
    return extent > 0;
  }

  /** Moves to the separator the upper end of every entry that joins the halves, either way. */
  private void markSeparator(int[] members) {
    for (int row : members) {
      for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
        int column = matrix.columns[entry];
        if (parts[row] == LOWER && parts[column] == UPPER) {
          parts[column] = SEPARATOR;
        } else if (parts[row] == UPPER && parts[column] == LOWER) {
          parts[row] = SEPARATOR;
        }
      }
    }
  }

  Node root() {
    return root;
  }

  int unknownAt(int place) {
    return order[place];
  }

  int placeOf(int unknown) {
    return places[unknown];
  }

  /** The number of cuts before the one that placed an unknown: 0 on the first separator. */
  int depth(int unknown) {
    return depths[unknown];
  }
}
