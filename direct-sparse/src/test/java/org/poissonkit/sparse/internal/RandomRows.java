package org.poissonkit.sparse.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Grid;
import org.poissonkit.spi.SparseRows;

/** Random entries that join nearby points of a periodic grid, with one or two unknowns at each. */
record RandomRows(Grid grid, List<Map<Integer, Double>> entries) implements SparseRows {
  enum Kind {
    /** Symmetric and negative definite, but for row weights. */
    DEFINITE,
    /** Symmetric, with a diagonal of either sign that dominates nothing. */
    INDEFINITE,
    /** Even the pattern is unsymmetric. */
    UNSYMMETRIC,
    /** No diagonal at all, and each column's one large entry is in a far row: pivots must wait. */
    OFF_DIAGONAL
  }

  static RandomRows of(Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Grid grid =
        random.nextBoolean()
            ? Grid.cells(axis(random, 24), axis(random, 14))
            : Grid.cells(axis(random, 8), axis(random, 7), axis(random, 6));
    int points = (int) grid.pointCount();
    int size = points * random.nextInt(1, 3);
    RandomRows rows = new RandomRows(grid, new ArrayList<>());
    for (int row = 0; row < size; row++) {
      rows.entries.add(new TreeMap<>());
    }
    for (int row = 0; row < size; row++) {
      for (int count = random.nextInt(5); count > 0; count--) {
        int column = near(grid, row % points, random) + points * random.nextInt(size / points);
        double value = random.nextDouble(-1, 1);
        if (column != row) {
          rows.add(row, column, value);
          if (kind == Kind.DEFINITE || kind == Kind.INDEFINITE) {
            rows.add(column, row, value);
          }
        }
      }
    }
    int shift = random.nextInt(1, 2 * grid.size(0));
    for (int row = 0; row < size; row++) {
      double sum = rows.entries.get(row).values().stream().mapToDouble(Math::abs).sum();
      switch (kind) {
        case DEFINITE -> rows.add(row, row, -sum - 0.01);
        case OFF_DIAGONAL -> rows.add(row, (row + shift) % size, 30);
        default -> rows.add(row, row, random.nextDouble(0.2, 1) * (random.nextBoolean() ? 1 : -1));
      }
      double weight = Math.pow(10, random.nextDouble(-6, 6));
      rows.entries.get(row).replaceAll((column, value) -> weight * value);
    }
    return rows;
  }

  private static Axis axis(SplittableRandom random, int most) {
    return Axis.uniform(0, 1, random.nextInt(3, most + 1));
  }

  private static int near(Grid grid, int point, SplittableRandom random) {
    int near = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int index = grid.indexAlong(axis, point) + random.nextInt(-1, 2);
      near += Math.floorMod(index, grid.size(axis)) * grid.stride(axis);
    }
    return near;
  }

  private void add(int row, int column, double value) {
    entries.get(row).merge(column, value, Double::sum);
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public int point(int column) {
    return column % (int) grid.pointCount();
  }

  @Override
  public void row(int row, Entries receiver) {
    entries.get(row).forEach(receiver::add);
  }
}
