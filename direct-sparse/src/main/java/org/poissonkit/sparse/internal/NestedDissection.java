package org.poissonkit.sparse.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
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
  private final int[][] indices = new int[3][];
  private final byte[] parts;
  private final int[] order;
  private final int[] places;
  private final int[] depths;

  NestedDissection(CsrMatrix matrix, SparseRows rows, Grid grid) {
    this.matrix = matrix;
    int size = matrix.size();
    Arrays.setAll(
        indices,
        axis -> IntStream.range(0, size).map(c -> grid.indexAlong(axis, rows.point(c))).toArray());
    parts = new byte[size];
    depths = new int[size];
    order = IntStream.range(0, size).toArray();
    dissect(0, size, 0);
    places = new int[size];
    for (int place = 0; place < size; place++) {
      places[order[place]] = place;
    }
  }

  private void dissect(int from, int to, int depth) {
    int[] members = Arrays.copyOfRange(order, from, to);
    for (int member : members) {
      depths[member] = depth;
    }
    if (members.length <= LEAF || !halve(members)) {
      return;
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
    dissect(from, ends[LOWER], depth + 1);
    dissect(ends[LOWER], ends[UPPER], depth + 1);
  }

  /** Marks the two halves; false if all the members share one grid point. */
  private boolean halve(int[] members) {
    int[] along = indices[0];
    int extent = 0;
    int cut = 0;
    for (int[] index : indices) {
      int min = Integer.MAX_VALUE;
      int max = 0;
      for (int member : members) {
        min = Math.min(min, index[member]);
        max = Math.max(max, index[member]);
      }
      if (max - min > extent) {
        extent = max - min;
        along = index;
        cut = min + (extent + 1) / 2;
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

  /** The non-zeros of the Cholesky factor of a matrix with a symmetric pattern, exactly. */
  static long fill(DMatrixSparseCSC pattern) {
    int size = pattern.numCols;
    int[] parent = new int[size];
    int[] postorder = new int[size];
    int[] counts = new int[size];
    TriangularSolver_DSCC.eliminationTree(pattern, false, parent, null);
    TriangularSolver_DSCC.postorder(parent, size, postorder, null);
    new ColumnCounts_DSCC(false).process(pattern, parent, postorder, counts);
    return Arrays.stream(counts).asLongStream().sum();
  }
}
