package org.poissonkit.discretization.internal.ccd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;
import org.poissonkit.spi.SparseRows;

/**
 * The rows of {@code ccd6} as the scheme states them, with u, p and q all unknown and zero data on
 * the walls. Face i lies left of cell i:
 *
 * <pre>
 * face        254 p[i] − 7 (p[i−1] + p[i+1]) + 17h (q[i] − q[i−1]) = 240 (u[i] − u[i−1])/h
 * cell        94 q[i] − 5 (q[i−1] + q[i+1]) + 288 (p[i] − p[i+1])/h = −204 (u[i−1] − 2u[i] + u[i+1])/h²
 * first cell  272 p0 + 1512 p1 − 1784 p3 + h (369 q0 + 1653 q1 + 1755 q2 + 63 q3) = 0
 * Neumann     p0 = −g
 * Dirichlet   h (91 p0 − 2865 p1 − 111 p2 + 5 p3) + 336 h² q0 − 2304 u0 + 2688 u1 = 384 g
 * </pre>
 *
 * <p>At the far wall the indices are mirrored and p changes sign. The row that Liu and Sheu print
 * for the first cell gives the same operator, but is nearly dependent on its neighbours and costs
 * four digits.
 *
 * <p>The columns are u, and then for each axis {@code h p} and {@code h² q}, so that all have the
 * size of u.
 */
final class CombinedRows implements SparseRows {
  /** One kind of unknown, in a run of columns. */
  private record Block(long first, Grid points) {
    int start() {
      return (int) first;
    }

    long end() {
      return first + points.pointCount();
    }
  }

  private final Problem problem;
  private final Grid grid;
  private final List<Block> blocks = new ArrayList<>();

  CombinedRows(Problem problem) {
    this.problem = problem;
    this.grid = problem.grid();
    blocks.add(new Block(0, grid));
    for (int axis = 0; axis < grid.dimension(); axis++) {
      blocks.add(new Block(block(2 * axis).end(), grid.withLayout(axis, Layout.NODES)));
      blocks.add(new Block(block(1 + 2 * axis).end(), grid));
    }
  }

  /** Block 0 is u; block 1 + 2·axis is p, and block 2 + 2·axis is q. */
  private Block block(int number) {
    return blocks.get(number);
  }

  private int blockOf(int column) {
    int number = 0;
    while (column >= block(number).end()) {
      number++;
    }
    return number;
  }

  /**
   * The number of rows, capped at the largest int. No backend can hold that many rows, but the line
   * operators can still be used on such a grid.
   */
  @Override
  public int size() {
    return (int) Math.min(Integer.MAX_VALUE, block(2 * grid.dimension()).end());
  }

  @Override
  public int point(int column) {
    Block block = block(blockOf(column));
    int[] at = indices(block, column);
    Arrays.setAll(at, axis -> Math.min(at[axis], grid.size(axis) - 1));
    return grid.index(at[0], at[1], at[2]);
  }

  private static int[] indices(Block block, int column) {
    return IntStream.range(0, 3)
        .map(axis -> block.points().indexAlong(axis, column - block.start()))
        .toArray();
  }

  @Override
  public void row(int row, Entries entries) {
    int number = blockOf(row);
    if (number == 0) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        entries.add(block(2 + 2 * axis).start() + row, 1 / Math.pow(grid.axis(axis).spacing(), 2));
      }
      if (problem.lambda() != 0) {
        entries.add(row, problem.lambda());
      }
      return;
    }
    Relation relation = new Relation((number - 1) / 2, indices(block(number), row), entries);
    if (number % 2 == 1) {
      relation.onFace();
    } else {
      relation.inCell();
    }
  }

  /** Writes the relation at one face or cell, with indices counted from there. */
  private final class Relation {
    private final int axis;
    private final int[] at;
    private final Entries entries;
    private final int cells;
    private final boolean walled;

    /** −1 at the far wall. */
    private int direction = 1;

    /** Scales the row to the magnitude of the row of the differential equation. */
    private double scale;

    Relation(int axis, int[] at, Entries entries) {
      this.axis = axis;
      this.at = at;
      this.entries = entries;
      cells = grid.axis(axis).cells();
      walled = !grid.axis(axis).isPeriodic();
      scale = 1 / Math.pow(grid.axis(axis).spacing(), 2);
    }

    void onFace() {
      int face = at[axis];
      if (!walled || (face > 0 && face < cells)) {
        scale /= 254;
        faces(face - 1, -7, 254, -7);
        curvatures(face - 1, -17, 17);
        values(face - 1, 240, -240);
        return;
      }
      direction = face == 0 ? 1 : -1;
      if (problem.condition(face == 0 ? Face.low(axis) : Face.high(axis)).kind()
          == Condition.Kind.NEUMANN) {
        faces(0, 1);
        return;
      }
      scale /= 2865;
      faces(0, 91, -2865, -111, 5);
      curvatures(0, 336);
      values(0, -2304, 2688);
    }

    void inCell() {
      int cell = at[axis];
      if (!walled || (cell > 0 && cell < cells - 1)) {
        scale /= 408;
        curvatures(cell - 1, -5, 94, -5);
        faces(cell, 288, -288);
        values(cell - 1, 204, -408, 204);
        return;
      }
      direction = cell == 0 ? 1 : -1;
      scale /= 1784;
      faces(0, 272, 1512, 0, -1784);
      curvatures(0, 369, 1653, 1755, 63);
    }

    private void values(int first, int... weights) {
      add(block(0), first, scale, weights);
    }

    private void faces(int first, int... weights) {
      add(block(1 + 2 * axis), first, direction * scale, weights);
    }

    private void curvatures(int first, int... weights) {
      add(block(2 + 2 * axis), first, scale, weights);
    }

    private void add(Block block, int first, double factor, int[] weights) {
      Grid points = block.points();
      int size = points.size(axis);
      int[] where = at.clone();
      for (int m = 0; m < weights.length; m++) {
        where[axis] = direction > 0 ? Math.floorMod(first + m, size) : size - 1 - (first + m);
        if (weights[m] != 0) {
          entries.add(
              block.start() + points.index(where[0], where[1], where[2]), factor * weights[m]);
        }
      }
    }
  }
}
